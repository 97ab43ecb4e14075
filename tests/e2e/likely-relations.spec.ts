import { expect, test } from '../support/app'
import { queryFile } from '../support/second-sqlite'
import { submit, typeInto } from '../support/user-steps'

test('a Core Data store gets labels with one click, and a new row keeps its keys right', async ({
  app,
  page,
}) => {
  await app.openSql(`
    CREATE TABLE Z_PRIMARYKEY (Z_ENT INTEGER PRIMARY KEY, Z_NAME VARCHAR, Z_SUPER INTEGER, Z_MAX INTEGER);
    CREATE TABLE ZFOLDER (Z_PK INTEGER PRIMARY KEY, Z_ENT INTEGER, Z_OPT INTEGER, ZNAME VARCHAR);
    CREATE TABLE ZNOTE (Z_PK INTEGER PRIMARY KEY, Z_ENT INTEGER, Z_OPT INTEGER, ZFOLDER INTEGER, ZTITLE VARCHAR);
    INSERT INTO Z_PRIMARYKEY VALUES (1, 'Folder', 0, 1), (2, 'Note', 0, 7);
    INSERT INTO ZFOLDER VALUES (1, 1, 1, 'Recipes');
    INSERT INTO ZNOTE VALUES (1, 2, 1, 1, 'Soup')`)
  await app.openTable('ZNOTE')
  await expect(page.getByRole('region', { name: 'Likely relations' })).toContainText('3 likely')
  await app.button('Accept all').click()
  await expect(app.cell(1, 'ZFOLDER')).toContainText('Recipes')
  await app.button('Add row').click()
  await typeInto(app, 2, 'ZTITLE', 'Bread')
  await submit(app)
  const sql = `SELECT printf('%d %d %d %d', Z_PK, Z_ENT, Z_OPT, Z_MAX) FROM ZNOTE JOIN Z_PRIMARYKEY USING (Z_ENT)`
  expect(queryFile(await app.exportDatabase(), sql).flat()).toEqual(['1 2 1 8', '8 2 1 8'])
})
