import { afterEach, expect, it } from 'vitest'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { gzipSync } from 'node:zlib'
import { LIMITS } from '@workers/transfer/limits'
import { openTest } from '../../support/engine'
import { fileOf, load, query } from './transfers'
import { row, workbookOf } from './workbooks'

const MB = 2 ** 20
const STATED = { ...LIMITS }
const long = 'x'.repeat(2 * MB)
const fields = (count: number) => Array.from({ length: count }, (_, index) => `c${index}`)
const nested = (depth: number) => `[{"a":${'['.repeat(depth)}${']'.repeat(depth)}}]`
const parquet = (data: string[]) =>
  new Uint8Array(parquetWriteBuffer({ columnData: [{ name: 'a', data }], statistics: false }))

afterEach(() => void Object.assign(LIMITS, STATED))

async function expectRefusal(file: File, message: RegExp) {
  await using db = await openTest()
  await expect(load(db, file)).rejects.toThrow(message)
  expect(await query(db, 'SELECT name FROM sqlite_master')).toEqual([])
}

it('takes 2,000 columns and deep JSON, and refuses more', async () => {
  await using db = await openTest()
  await load(db, `${fields(2000).join()}\n${'1,'.repeat(1999)}1\n`, { name: 'wide' })
  await load(db, fileOf(nested(990), 'deep.json'))
  expect(await query(db, 'SELECT c1999, length(a) FROM wide, deep')).toEqual([[1n, 1980n]])
  const record = Object.fromEntries(fields(2001).map((name) => [name, 1]))
  await expectRefusal(fileOf(`${fields(2001).join()}\n`), /more than 2,000 columns/)
  await expectRefusal(fileOf(JSON.stringify([record]), 't.json'), /more than 2,000 columns/)
  await expectRefusal(fileOf(nested(1001), 't.json'), /nested more than 1,000 deep/)
})

// The limits of size are lowered, so that passing one does not take hundreds of megabytes.
it.each<[keyof typeof LIMITS, string, () => Promise<Uint8Array> | Uint8Array | string, RegExp]>([
  ['record', 't.csv', () => `a,b\n1,"${long}"\n`, /Line 2 starts a row of more than 1 MB/],
  [
    'record',
    't.json',
    () => `[{"a":1},\n{"a":"${long}"}]`,
    /Line 2 starts a record of more than 1 MB/,
  ],
  ['record', 't.xlsx', () => workbookOf({ s: row('a') + row(long) }), /a cell of over 1 MB/],
  ['statement', 't.sql', () => `CREATE TABLE t (a);\nSELECT '${long}';`, /is over 1 MB/],
  ['sheetBytes', 't.xlsx', () => workbookOf({ s: row('a').repeat(40_000) }), /1 MB/],
  [
    'heldBytes',
    't.xlsx',
    () => workbookOf({ s: row(1) }, { strings: `<si><t>${long}</t></si>` }),
    /1 MB/,
  ],
  ['heldBytes', 't.parquet', () => parquet([long]), /1 MB/],
  [
    'heldBytes',
    't.parquet.gz',
    () => gzipSync(Buffer.concat([parquet(['a']), Buffer.from(long)])),
    /unpacks to over 1 MB/,
  ],
])(
  'refuses past the limit %s in %s, and imports nothing',
  async (limit, name, content, message) => {
    Object.assign(LIMITS, { [limit]: MB })
    await expectRefusal(fileOf(await content(), name), message)
  },
)
