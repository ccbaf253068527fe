/**
 * Stop and progress for the single-threaded build. Its query holds the worker, so no message gets in, and there is no
 * shared memory. But the engine reads the clock for every block, and a worker may ask at any time whether a blob's
 * URL still exists. The page revokes one to say Stop.
 */

const BEAT_MS = 50;

export function isRevoked(url: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open('GET', url, false);
    request.send();
    return request.status !== 200;
  } catch {
    return true;
  }
}

/** Calls `beat` now and then from within `work`, for as long as that keeps reading the clock. */
export function withHeartbeat<T>(beat: () => void, work: () => T): T {
  const now = Performance.prototype.now.bind(performance);
  let dueMs = now() + BEAT_MS;
  performance.now = () => {
    const timeMs = now();
    if (timeMs >= dueMs) {
      beat();
      dueMs = now() + BEAT_MS;
    }
    return timeMs;
  };
  try {
    return work();
  } finally {
    performance.now = now;
  }
}
