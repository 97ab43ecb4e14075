import { expect, it } from 'vitest'
import { openDesk } from '../models/desk'

const empty = Array.from({ length: 300 }, (_, n) => `CREATE TABLE t${n} (x);`).join('')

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
])('a database opens on %s', async (_, sql, name) => {
  expect((await openDesk(sql)).tabs.tabs).toMatchObject([{ table: { name } }])
})
