import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { startPoll } from './poll';

const LOAD_MS = 300;
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function start() {
  const page = Object.assign(new EventTarget(), { hidden: false });
  const signals: AbortSignal[] = [];
  const report = vi.fn();
  const load = (signal: AbortSignal) => {
    signals.push(signal);
    return new Promise((resolve) => setTimeout(resolve, LOAD_MS));
  };
  const poll = startPoll(load, report, page);
  poll.setInterval(100);
  return { page, signals, report, poll };
}

it('never has two loads under way', async () => {
  const { signals, poll } = start();
  poll.refresh();
  await vi.advanceTimersByTimeAsync(LOAD_MS + 99);
  expect(signals).toHaveLength(1);
  await vi.advanceTimersByTimeAsync(1);
  expect(signals).toHaveLength(2);
});

it('pauses while the page is hidden, and catches up on its return', async () => {
  const { page, signals } = start();
  page.hidden = true;
  await vi.advanceTimersByTimeAsync(5000);
  expect(signals).toHaveLength(1);
  page.hidden = false;
  page.dispatchEvent(new Event('visibilitychange'));
  expect(signals).toHaveLength(2);
});

it('aborts its load when stopped, and reports nothing more', async () => {
  const { signals, report, poll } = start();
  poll.stop();
  await vi.advanceTimersByTimeAsync(5000);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
  expect(report).not.toHaveBeenCalled();
});
