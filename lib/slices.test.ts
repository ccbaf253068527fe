import { expect, test } from 'vitest';
import { phase, runSliced, type Steps } from './slices';

test('endless work lets other tasks run, and ends when it is aborted', async () => {
  const controller = new AbortController();
  function* endless(): Steps<void> {
    for (;;) yield 0;
  }
  setTimeout(() => controller.abort(new Error('enough')));
  await expect(runSliced(endless(), { signal: controller.signal })).rejects.toThrow('enough');
});

test('a phase reports its share of the whole, and gives its value', async () => {
  function* half(): Steps<string> {
    yield 0.5;
    return 'done';
  }
  expect([...phase(half(), 0.5, 1)]).toEqual([0.75]);
  expect(await runSliced(phase(half(), 0.5, 1))).toBe('done');
});
