/** `npm test`: every check, after whatever set-up it needs. It runs before any package is installed. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Stages run in order. A stage's commands each keep one core busy, so they run side by side. */
const STAGES = [
  ['node scripts/setup.js install'],
  ['npm run build && npm run typecheck', 'npm run lint'],
  ['npm run test:unit'],
  ['npm run test:e2e'],
];

/**
 * @param {string} command
 * @returns {Promise<boolean>}
 */
async function passes(command) {
  const [code] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
  if (code !== 0) console.error(`Failed: ${command}`);
  return code === 0;
}

for (const stage of STAGES) {
  const outcomes = await Promise.all(stage.map(passes));
  if (outcomes.includes(false)) process.exit(1);
}
