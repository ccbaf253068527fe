/** Writes Monaco to `public/monaco/`, under a folder that is named by its content. */
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { MONACO_FOLDER } from './monaco-path';

const { outputFiles } = await build({
  entryPoints: { monaco: 'components/editor/monaco-bundle.ts' },
  outdir: MONACO_FOLDER,
  bundle: true,
  minify: true,
  format: 'esm',
  loader: { '.ttf': 'file' },
  write: false,
});
const hash = outputFiles.reduce((sum, { contents }) => sum.update(contents), createHash('sha256'));
const folder = join(MONACO_FOLDER, hash.digest('hex').slice(0, 20));
rmSync(MONACO_FOLDER, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const { path, contents } of outputFiles) writeFileSync(join(folder, basename(path)), contents);
