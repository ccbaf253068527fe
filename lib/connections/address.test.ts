import { expect, test } from 'vitest';
import { parseAddress, type Address } from './address';

test.each<[string, Address]>([
  [' localhost ', { url: 'http://localhost:8123/' }],
  ['db.example:80', { url: 'http://db.example/' }],
  ['db.example:8443', { url: 'https://db.example:8443/' }],
  ['http://[::1]:8123/play?user=ann#U0VMRUNU', { url: 'http://[::1]:8123/', user: 'ann' }],
  ['https://db.example/a/b', { url: 'https://db.example/a/b/' }],
  ['https://ann:p%40%C3%A9@db.example/', { url: 'https://db.example/', user: 'ann', password: 'p@é' }],
  ['https://ann:a/b?c#d@e:%@db.example', { url: 'https://db.example/', user: 'ann', password: 'a/b?c#d@e:%' }],
  ['https://ann:12?a=b@db.example', { url: 'https://db.example/', user: 'ann', password: '12?a=b' }],
  ['ann@corp:pw@db.example:8123', { url: 'http://db.example:8123/', user: 'ann@corp', password: 'pw' }],
  [
    'http://db.example:8123/?user=ann&password=a@b&database=shop&role=r',
    { url: 'http://db.example:8123/', user: 'ann', password: 'a@b', database: 'shop', role: 'r' },
  ],
  ['http://db.example/?password=a#b', { url: 'http://db.example/', password: 'a' }],
  ['clickhouse://ann@db.example:9000/shop', { url: 'http://db.example:9000/', user: 'ann', database: 'shop' }],
  ['jdbc:clickhouse://db.example:8123/shop', { url: 'http://db.example:8123/', database: 'shop' }],
  ['jdbc:ch:https://db.example/shop', { url: 'https://db.example/', database: 'shop' }],
])('%s', (text, address) => {
  expect(parseAddress(text)).toEqual(address);
  expect(parseAddress(address.url)).toEqual({ url: address.url });
});

test.each(['', 'ftp://ann:secret@db.example', 'http://ann:secret@', 'ann:secret', 'not a url'])(
  '"%s" is refused without being quoted',
  (text) => expect(() => parseAddress(text)).toThrow(/^(?!.*secret).*URL/),
);
