import { expect, test } from '../support/app'

const TRIANGLE = Buffer.concat([
  Buffer.from('47500001e6100000' + '01030000000100000004000000', 'hex'),
  Buffer.from(Float64Array.of(0, 0, 4, 0, 4, 3.5, 0, 0).buffer),
])

test('a geometry is described in its cell, and drawn in the inspector', async ({ app, page }) => {
  await app.openSql(`CREATE TABLE plot (shape POLYGON);
    INSERT INTO plot VALUES (x'${TRIANGLE.toString('hex')}')`)
  await expect(app.cell(1, 'shape')).toHaveText('Polygon, 4 points')
  await app.cell(1, 'shape').click()
  await app.button('Inspector').click()
  await expect(page.getByRole('img', { name: 'Drawing of a Polygon, 4 points' })).toBeVisible()
  await expect(page.getByText('GeoPackage, SRID 4326')).toBeVisible()
  await expect(page.getByText('POLYGON ((0 0,4 0,4 3.5,0 0))')).toBeVisible()
  await app.expectAccessible()
})
