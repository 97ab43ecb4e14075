import { expect, it } from 'vitest'
import { openDesk } from '../models/desk'

const empty = Array.from({ length: 300 }, (_, n) => `CREATE TABLE t${n} (x);`).join('')
const filled = (...names: string[]) =>
  names.map((name) => `CREATE TABLE ${name} AS SELECT 1 AS x;`).join('')
const ENTITIES = 'CREATE TABLE Z_PRIMARYKEY AS SELECT 1 Z_ENT, 2 Z_NAME, 3 Z_SUPER, 4 Z_MAX;'

it.each([
  [
    'its first table that has rows',
    `${empty} INSERT INTO t200 VALUES (1); INSERT INTO t30 VALUES (1)`,
    't30',
  ],
  [
    'its first table where none has',
    'CREATE TABLE b (x); CREATE TABLE c (x); CREATE VIEW a AS SELECT 1',
    'b',
  ],
  [
    'a virtual table where only that has',
    "CREATE TABLE a (x); CREATE VIRTUAL TABLE f USING fts5(x); INSERT INTO f VALUES ('x')",
    'f',
  ],
  [
    'a table that no platform reserves',
    filled('android_metadata', 'gpkg_contents', 'geometry_columns', 'towns'),
    'towns',
  ],
  [
    'the objects of a Core Data store',
    ENTITIES + filled('ACHANGE', 'Z_METADATA', 'ZMOOD'),
    'ZMOOD',
  ],
  ['a name like Core Data’s in another file', filled('ACHANGE', 'b'), 'ACHANGE'],
  [
    'a reserved table where only that has rows',
    `CREATE TABLE a (x); ${filled('gpkg_contents')}`,
    'gpkg_contents',
  ],
])('a database opens on %s', async (_, sql, name) => {
  expect((await openDesk(sql)).tabs.tabs).toMatchObject([{ table: { name } }])
})
