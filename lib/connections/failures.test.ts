/** The forms that no installable server or plain-HTTP test page can produce. e2e/connections.spec.ts has the rest. */
import { expect, test } from 'vitest';
import { parseEngineError, QueryError } from '@/lib/engine/errors';
import { diagnose, type Attempt, type Failure } from './failures';

const silence = new QueryError('No answer.', { kind: 'connection' });
const http = (text: string): QueryError => new QueryError(`HTTP ${text}`, { kind: 'connection' });

function causeOf(error: unknown, url: string, rest: Partial<Attempt> = {}): Promise<Failure> {
  const profile = { url, user: 'ann', database: '', role: 'analyst' };
  return diagnose(error, {
    profile,
    origin: 'https://app.example',
    isRelayed: false,
    probe: async () => 'silent',
    ...rest,
  });
}

test.each<[Failure['cause'], unknown, string, Partial<Attempt>?]>([
  ['mixed-content', silence, 'http://db.example:8123/'],
  ['unreachable', silence, 'http://localhost:8123/'],
  ['unreachable', silence, 'http://db.example:8123/', { isRelayed: true }],
  ['unreachable', http('502: <html>Bad Gateway'), 'https://db.example/'],
  ['native-port', silence, 'https://db.example:9440/'],
  ['native-port', silence, 'http://localhost:9000/', { probe: async () => 'answers' }],
  ['native-port', http('400: Port 19000 is for clickhouse-client program'), 'https://db.example:19000/'],
  ['login', silence, 'https://db.example/', { probe: async () => 'allows-origin' }],
  ['login', http('401: Unauthorized'), 'https://db.example/'],
  ['login', parseEngineError('Code: 516. DB::Exception: ann: Authentication failed.'), 'https://db.example/'],
  ['role', parseEngineError('Code: 511. DB::Exception: There is no role `analyst`.'), 'https://db.example/'],
  ['not-clickhouse', http('404: <html>'), 'https://db.example/'],
])('%s: %s at %s', async (cause, error, url, rest) => {
  const failure = await causeOf(error, url, rest);
  expect(failure.cause).toBe(cause);
  expect(failure.message).not.toContain('<');
});
