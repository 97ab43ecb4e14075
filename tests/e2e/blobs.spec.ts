import { gzipSync } from 'node:zlib'
import { expect, test } from '../support/app'

test.use({ serviceWorkers: 'allow' })

test('unpacks and decodes a blob with no network', async ({ app, page, context }) => {
  const packed = gzipSync(Buffer.from('\x81\xa4name\xa3Ann', 'latin1')).toString('hex')
  await app.readyForOffline()
  await context.setOffline(true)
  await app.openSql(`CREATE TABLE t (v BLOB); INSERT INTO t VALUES (x'${packed}')`)
  await expect(app.cell(1, 'v')).toHaveText('gzip, 30 bytes')
  await app.button('Inspector').click()
  await expect(page.getByRole('tree', { name: 'Content of v' })).toHaveText('name: "Ann"')
})
