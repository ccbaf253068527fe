import { build } from 'esbuild';

await build({
  entryPoints: { cli: 'lib/launcher/cli.ts', engine: 'lib/launcher/engine/child.ts' },
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
});
