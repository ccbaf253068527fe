import { expect, it } from 'vitest';
import { Gate } from './gate';

it('admits in order, skips who gave up, and counts a place given back twice once', async () => {
  const gate = new Gate(1);
  const admitted = [];
  const leave = await gate.enter();
  const controller = new AbortController();
  const quitter = gate.enter(controller.signal);
  const second = gate.enter().then((next) => (admitted.push('second'), next));
  const third = gate.enter().then(() => admitted.push('third'));

  controller.abort();
  await expect(quitter).rejects.toHaveProperty('name', 'AbortError');
  leave();
  leave();
  const leaveSecond = await second;
  expect(admitted).toEqual(['second']);
  leaveSecond();
  await third;
  expect(admitted).toEqual(['second', 'third']);
});
