import { describe, expect, it } from 'vitest'
import { carryOver } from '@/components/grid/clipboard/carry-over'
import { useSettingsStore } from '@/stores/settings'
import { openDraft, openRows, typeOver } from '../editors/typing'
import { filtered, heading, inZone, shown, stored } from './columns'

/** A table with these columns after its key, and a row for each list of values. */
async function tableOf(columns: string, ...rows: (string | number)[]) {
  const inserts = rows.map((row) => `INSERT INTO t VALUES (NULL, ${row});`).join('')
  const script = `CREATE TABLE t (id INTEGER PRIMARY KEY, ${columns}); ${inserts}`
  return (await openRows(script, 't')).table
}

describe('a column of integers', () => {
  it.each([
    ['date', [202403011200, 202403021315], 'int'],
    ['date_hour', [2024030112], 'int'],
    ['created_ip', [3232235777, 1249763844], 'int'],
    ['ip_start', [1249763844], 'int'],
    ['to_account', [1234567890], 'int'],
    ['dialed', [3105551234, 4045551234], 'int'],
    ['response_time_ns', [1200000000], 'int'],
    ['visit_time', [775578000, 775579000, 1000000000], 'int · a time?'],
    ['time_ms', [1710000000000], 'int · Unix ms, UTC'],
    ['date_taken', [1710000000000], 'int · Unix ms, UTC'],
    ['period_end', [1710000000], 'int · Unix seconds, UTC'],
    ['key_expires', [1710000000, 9999999999, 253402300799], 'int · Unix seconds, UTC'],
  ])('named %s with %j is headed %s', async (name, values, line) => {
    expect(heading(await tableOf(`${name} INT`, ...values), name)).toBe(line)
  })

  it.each([
    ["strftime('%s','now') || substr(strftime('%f','now'), 4)", 'int · Unix ms, UTC'],
    ['unixepoch() * 1e3', 'int · Unix ms, UTC'],
    ['unixepoch() * 1000 * 1000', 'int'],
    ['unixepoch() - 978307200', 'int'],
  ])('with the default %s is headed %s', async (sql, line) => {
    expect(heading(await tableOf(`c INT DEFAULT (${sql})`), 'c')).toBe(line)
  })

  it('takes the unit of the times beside it only if its name is surely that of a time', async () => {
    const table = await tableOf(
      'created_at INT, end_time INT, response_time INT',
      '1710000000, 0, 0',
    )
    expect(heading(table, 'end_time')).toBe('int · Unix seconds, UTC')
    expect(await typeOver(table, 0, 'response_time', '1500')).toBe(1500n)
  })

  it('is not asked about in Core Data, which declares its times', async () => {
    const script = 'CREATE TABLE Z_PRIMARYKEY (Z_ENT); CREATE TABLE ZA (ZOUTOFDATE INTEGER)'
    expect(heading((await openRows(script, 'ZA')).table, 'ZOUTOFDATE')).toBe('integer')
  })
})

describe('a date', () => {
  it('can be typed and filtered with its digits run together', async () => {
    const table = await tableOf('created_at INT', 1710000000, 1600000000)
    expect(await filtered(table, 'created_at', '>20240101')).toEqual([1])
    expect(await typeOver(table, 0, 'created_at', '20240301')).toBe(1709251200n)
    expect(await typeOver(table, 0, 'created_at', '2024030112')).toBe(2024030112n)
  })

  it('that is stored as a year or a month is found in its own, and not in the one before', async () => {
    const texts = ['2024', '2024-03', '2024-03-05', '2023-05-05', '2024-02-05']
    const table = await tableOf('release_date TEXT', ...texts.map((text) => `'${text}'`))
    expect(await filtered(table, 'release_date', '2024')).toEqual([1, 2, 3, 5])
    expect(await filtered(table, 'release_date', '<2024')).toEqual([4])
    expect(await filtered(table, 'release_date', '2024-02')).toEqual([5])
  })

  it('stays in the zone of its editor when local time is switched on meanwhile', async () => {
    inZone('Asia/Tokyo')
    const table = await tableOf('created_at INT', 1710000000)
    const draft = await openDraft(table, 0, 'created_at')
    draft.type('2024-03-09 16:00:01')
    useSettingsStore().localTime = true
    await table.leaveCell(draft.column)
    expect(stored(table, 'created_at')).toEqual([1710000001n])
  })

  it('keeps its moment when it is copied among texts of another zone', async () => {
    const table = await tableOf('at TEXT', "'2024-01-05T10:00:00+02:00'")
    const copied = carryOver(1710000000n, { format: 'unix-s' }, table.model.columns[1])
    expect(await typeOver(table, 0, 'at', copied.text)).toBe('2024-03-09T16:00:00Z')
  })
})

it('keeps text in an empty POINT column of a file with no layers, if the user insists', async () => {
  const table = await tableOf('place POINT', 'NULL')
  expect(await typeOver(table, 0, 'place', 'POINT(1 2)', 'Keep as text')).toBe('POINT(1 2)')
})

it('knows Core Data’s times in a view and in a computed column, but not in their sum', async () => {
  const { desk, table } = await openRows(
    `CREATE TABLE Z_PRIMARYKEY (Z_ENT); CREATE TABLE ZA (ZDATE TIMESTAMP);
     INSERT INTO ZA VALUES (775578000), (775578000); CREATE VIEW v AS SELECT ZDATE AS made FROM ZA`,
    'v',
  )
  const result = await desk.result('SELECT max(ZDATE), sum(ZDATE) FROM ZA')
  expect(shown(table, 'made')[0]).toBe('2025-07-30 14:20:00')
  expect(shown(result, 'max(ZDATE)')).toEqual(['2025-07-30 14:20:00'])
  expect(shown(result, 'sum(ZDATE)')).toEqual(['1551156000'])
})

describe('in a column of mixed values', () => {
  it('a date finds the ISO texts among counted times, and no other text', async () => {
    const table = await tableOf('at DATETIME', 1710000000, 1600000000, "'2024-03-01'")
    expect(await filtered(table, 'at', '2024')).toEqual([1, 3])
    const texts = await tableOf('due TEXT', "'2022-01-01'", "'2024-01-01'", "'1/2/2024'")
    expect(await filtered(texts, 'due', '<2023')).toEqual([1])
  })

  it('a stray date is found among numbers', async () => {
    const table = await tableOf('n INT', 1, 2, "'2024-03-01'")
    expect(await filtered(table, 'n', '2024-03-01')).toEqual([3])
  })

  it('with no type, a code keeps its zeros', async () => {
    expect(await typeOver(await tableOf('v', 'NULL', 1), 0, 'v', '007')).toBe('007')
  })
})

it('stores no fraction among whole seconds', async () => {
  const table = await tableOf('created_at INT', 1600000000)
  expect(await typeOver(table, 0, 'created_at', '2024-03-09 16:00:00.5')).toBe(1710000000n)
})

it.each([
  ['paid BOOLEAN', -1, -1n],
  ['paid BOOLEAN', "'True'", 'True'],
])('reads TRUE in %s that holds %s', async (column, value, flag) => {
  expect(await typeOver(await tableOf(column, 'NULL', value), 0, 'paid', 'TRUE')).toBe(flag)
})
