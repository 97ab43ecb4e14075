import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { driverForHeader } from '@/client/registry/choose-driver'
import { unusedName } from '@/client/registry/entry'
import { sortFiles } from '@/client/registry/sort-files'
import { traitsOf } from '@/sql/drivers'
import { casePath } from '../../support/samples'
import { createDatabase } from '../../support/second-sqlite'
import { scaled } from '../faults/seeded'

const whole = readFileSync(createDatabase('CREATE TABLE t(a); CREATE TABLE u(a)'))
const caseFile = (name: string, as = name) => new File([readFileSync(casePath(name))], as)
const noise = Buffer.concat(
  Array.from({ length: 128 }, (_, at) => createHash('sha256').update(String(at)).digest()),
)

async function refusalOf(content: string | Uint8Array, name = 'thing.db') {
  const { databases, data, refusals } = await sortFiles([new File([content], name)])
  expect([...databases, ...data]).toEqual([])
  return refusals.map(({ message }) => message).join()
}

describe('sorting a drop', () => {
  it('knows a database by its header, whatever its name, and takes an empty file for one', async () => {
    const names = ['History', 'map.gpkg', 'really.csv', 'notes-journal']
    const files = [...names.map((name) => new File([whole], name)), new File([], 'empty')]
    const sorted = await sortFiles(files)
    expect(sorted.databases.map(({ file }) => file)).toEqual(files)
    expect(sorted.refusals).toEqual([])
  })

  it('pairs sidecars by name, passes over -shm, and hands data files on', async () => {
    const { databases, data, refusals } = await sortFiles([
      caseFile('crashed.db-journal'),
      caseFile('wal.db-wal'),
      new File([new Uint8Array(32768)], 'wal.db-shm'),
      caseFile('tricky.csv'),
      caseFile('tricky.csv', 'table.txt'),
      new File([gzipSync('a,b')], 'more.csv.gz'),
      caseFile('wal.db'),
      caseFile('crashed.db'),
    ])
    expect(databases.map(({ sidecars }) => sidecars.map(({ file }) => file.name))).toEqual([
      ['wal.db-wal'],
      ['crashed.db-journal'],
    ])
    expect(data.map(({ name }) => name)).toEqual(['tricky.csv', 'table.txt', 'more.csv.gz'])
    expect(refusals).toEqual([])
  })

  it.each([
    ['CSV text', 'a;b\n1;2\n'],
    ['CSV text', Buffer.from('\ufeffa,b\n1,2\n', 'utf16le')],
    ['SQL text', '-- A dump\n/* of t */\nPRAGMA foreign_keys=OFF;\nCREATE TABLE t(a, b);'],
    ['JSON text', '[{"a": 1}]'],
    ['plain text', 'Dear reader'],
    ['HTML', '<!doctype html><title>Not found</title>'],
    ['zip archive', Buffer.from('504b0304140000000800', 'hex')],
    ['compressed', gzipSync(whole)],
    ['encrypted', noise],
    ['write-ahead log', readFileSync(casePath('wal.db-wal'))],
    ['damaged', Buffer.concat([Buffer.alloc(100), whole.subarray(100)])],
    ['header is damaged', Buffer.from(whole).fill(3, 16, 18)],
  ])('says that a file seems to be %s', async (seems, content) => {
    const message = await refusalOf(content)
    expect(message).toContain('“thing.db”')
    expect(message).toContain(seems)
  })

  it('asks for the database of a lone sidecar', async () => {
    expect(await refusalOf(noise, 'a.db-wal')).toContain('together with “a.db”')
  })

  it.each([10, 99, 100, 4096, whole.length - 1])('refuses a file cut at byte %i', async (size) => {
    expect(await refusalOf(whole.subarray(0, size))).toContain('“thing.db” is cut short')
  })

  it('trusts no page count that an old writer left stale', async () => {
    const legacy = Buffer.from(whole)
    legacy.writeUInt32BE(999, 28)
    legacy.writeUInt32BE(0, 92)
    expect((await sortFiles([new File([legacy], 'old.db')])).databases).toHaveLength(1)
    expect(await refusalOf(legacy.subarray(0, 5000))).toContain('cut short')
  })

  it('opens or refuses by name whatever the bytes are', async () => {
    const prefixes = fc.constantFrom(0, 16, 24, 100).map((length) => whole.subarray(0, length))
    const property = fc.asyncProperty(
      prefixes,
      fc.uint8Array({ size: 'large' }),
      async (...parts) => {
        const { databases, refusals } = await sortFiles([new File(parts, 'x.db')])
        expect(databases.length + refusals.length).toBe(1)
        for (const { message } of refusals) expect(message).toContain('“x.db”')
      },
    )
    await fc.assert(property, { seed: 1, numRuns: scaled(200) })
  })
})

it('refuses a UTF-16 file that is too large for the only driver that reads it', () => {
  const { maxBytes } = traitsOf('sql.js')
  expect(driverForHeader({ utf16: true }, maxBytes)).toBe('sql.js')
  expect(driverForHeader({ utf16: false }, maxBytes + 1)).toBe('sqlite-wasm')
  expect(() => driverForHeader({ utf16: true }, maxBytes + 1)).toThrow(/UTF-16.*limit/)
})

it('numbers a name that is taken, before its extension', () => {
  expect(unusedName('a.db', [])).toBe('a.db')
  expect(unusedName('a.b.db', ['a.b.db', 'a.b (2).db'])).toBe('a.b (3).db')
  expect(unusedName('a (2).db', ['a (2).db'])).toBe('a (3).db')
  expect(unusedName('History', ['History'])).toBe('History (2)')
})
