import { expect, test, vi } from 'vitest';
import type { ExplainTarget } from './explain';
import { jobPerTarget } from './job';

const target = { sql: 'SELECT 1' } as ExplainTarget;

test('a target is explained once, and only when watched', async () => {
  const work = vi.fn(async () => 'plan');
  const jobFor = jobPerTarget(work);
  jobFor(target);
  expect(work).not.toHaveBeenCalled();
  await new Promise<void>((resolve) => jobFor(target).watch(resolve));
  jobFor(target).watch(() => {});
  expect(jobFor(target).state()).toEqual({ status: 'done', value: 'plan' });
  expect(work).toHaveBeenCalledTimes(1);
  jobFor({ ...target }).watch(() => {});
  expect(work).toHaveBeenCalledTimes(2);
});

test('work survives a change of watcher, and stops once abandoned', () => {
  vi.useFakeTimers();
  let signal!: AbortSignal;
  const job = jobPerTarget((_, given) => new Promise(() => (signal = given)))(target);
  job.watch(() => {})();
  const unwatch = job.watch(() => {});
  vi.runAllTimers();
  expect(signal.aborted).toBe(false);
  unwatch();
  vi.runAllTimers();
  expect([signal.aborted, job.state().status]).toEqual([true, 'stopped']);
  vi.useRealTimers();
});
