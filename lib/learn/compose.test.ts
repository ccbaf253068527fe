import { expect, test } from 'vitest';
import { decodeLink } from '@/lib/share/link';
import { exerciseFromScript, shareExercise } from './compose';
import frozen from './link-1.fixture.json';
import { sharedExerciseId } from './progress';

test('a link of version 1 still opens, under the same id', () => {
  expect(decodeLink(frozen.fragment)).toEqual({ exercise: frozen.exercise });
  expect(sharedExerciseId(frozen.exercise)).toMatchInlineSnapshot(`"link:54c11f94cebae4e2"`);
});

test('a script is parted into set-up and solution', () => {
  expect(
    exerciseFromScript('CREATE TABLE t (n UInt8); SELECT 1; INSERT INTO t VALUES (1); SELECT n FROM t;'),
  ).toMatchObject({
    setup: 'CREATE TABLE t (n UInt8);\nINSERT INTO t VALUES (1);',
    solution: 'SELECT n FROM t',
  });
});

test('secrets are masked in every part', () => {
  const solution = "SELECT encrypt('aes-128-ecb', 'x', 'sixteen-byte-key')";
  const { fragment, maskedCount } = shareExercise({ ...frozen.exercise, solution, hints: ['Use sixteen-byte-key'] });
  expect(maskedCount).toBe(1);
  expect(JSON.stringify(decodeLink(fragment))).not.toContain('sixteen-byte-key');
});

test('an exercise that would be refused gets no link', () => {
  expect(() => shareExercise({ ...frozen.exercise, secondSetup: 'DROP DATABASE shop' })).toThrow(
    'second set-up is refused',
  );
  expect(() => shareExercise({ ...frozen.exercise, solution: 'DROP TABLE t' })).toThrow('solution is refused');
});
