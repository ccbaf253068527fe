import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const FIXTURES = fileURLToPath(new URL('../lib/plan/fixtures/', import.meta.url));

/** The text of a file of lib/plan/fixtures, such as "chdb-26.7/final.tree.txt". */
export function planFixture(path: string): string {
  return readFileSync(FIXTURES + path, 'utf8');
}

/** "engine/shape" for each captured query. */
export function capturedShapes(): string[] {
  const shapes = readdirSync(`${FIXTURES}queries`).map((file) => file.replace(/\.sql$/, ''));
  const engines = readdirSync(FIXTURES).filter((folder) => folder.startsWith('chdb'));
  return engines.flatMap((engine) => shapes.map((shape) => `${engine}/${shape}`));
}
