import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test } from './fixtures';

test("another site's page can neither query the engine nor frame Planhouse", async ({ page, baseURL, request }) => {
  const other = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end('<body></body>'));
  await once(other.listen(0, '127.0.0.1'), 'listening');
  const endpoint = `${baseURL}clickhouse/`;
  const create = (table: string) =>
    page.evaluate(
      ([url, body]) => fetch(url!, { method: 'POST', mode: 'no-cors', body }).then(Boolean, Boolean),
      [endpoint, `CREATE TABLE ${table} (n UInt8) ENGINE = Memory`],
    );

  try {
    await page.goto(`${baseURL}planhouse.json`);
    await create('guarded_own');
    await page.goto(`http://127.0.0.1:${(other.address() as AddressInfo).port}/`);
    await create('guarded_foreign');
    const tables = await request.post(endpoint, { data: "SHOW TABLES LIKE 'guarded%'" });
    expect(await tables.text()).toBe('guarded_own\n');

    await page.setContent(`<iframe src="${baseURL}"></iframe>`);
    expect(await page.frames()[1]!.evaluate(() => location.protocol)).toBe('chrome-error:');

    // A link sends no Origin, and this one no Referer either.
    await page.setContent(`<a rel="noreferrer" href="${endpoint}?query=SELECT+1">link</a>`);
    const answered = page.waitForResponse((response) => response.url().startsWith(endpoint));
    await page.getByRole('link').click();
    expect((await answered).status()).toBe(403);
  } finally {
    other.close().closeAllConnections();
  }
});
