import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { recordTitle } from '@/models/master-detail/record-title'
import { MONTHLY_REPORT } from '@/sql/sample-report'
import { createDatabase, queryFile } from '../../support/second-sqlite'
import { openDesk } from '../models/desk'

const FLIGHTS = `
  CREATE TABLE port (id INTEGER PRIMARY KEY, name TEXT, hub REFERENCES port);
  CREATE TABLE flight (id INTEGER PRIMARY KEY, code TEXT, origin REFERENCES port, goal REFERENCES port);
  CREATE TABLE seat (id INTEGER PRIMARY KEY, flight REFERENCES flight, place TEXT);
  INSERT INTO port VALUES (1, 'North', NULL), (2, 'South', 1);
  INSERT INTO flight VALUES (1, 'out', 1, 2), (2, 'back', 2, 1);
  INSERT INTO seat VALUES (1, 1, '1A'), (2, 2, '2B')`

async function shownDetail({ detail }) {
  await detail.settled()
  return [detail.model.rowCount, recordTitle(detail.model)]
}

describe('details', () => {
  it('follow the master through each key that refers to it, its own table last', async () => {
    const desk = await openDesk(FLIGHTS)
    const unit = await desk.masterDetail('port')
    const show = (column: string) => desk.choose(unit, column).then(() => shownDetail(unit))
    expect(unit.relations.map(({ child }) => child.name)).toEqual(['flight', 'flight', 'port'])
    expect(await show('hub')).toEqual([1, 'South'])
    expect(await show('goal')).toEqual([1, 'back'])
    expect(await show('origin')).toEqual([1, 'out'])
    expect(unit.detail.model.hiddenColumns).toEqual([0, 2])
    await unit.master.next()
    expect(await shownDetail(unit)).toEqual([1, 'back'])

    await unit.drill()
    expect(await shownDetail(unit)).toEqual([1, '2B'])
    await unit.backTo(0)
    expect(unit.master.tables.map(({ name }) => name)).toEqual(['port', 'flight', 'seat'])
  })
})

describe('the sample', () => {
  it('has a few hundred sound rows, and a report whose subtotals add up', () => {
    const file = createDatabase(readFileSync('public/sample.sql', 'utf8'))
    expect(queryFile(file, 'PRAGMA foreign_key_check')).toEqual([])
    const [count, months, month] =
      queryFile(
        file,
        'SELECT count(*), count(DISTINCT substr(date, 1, 7)), substr(max(date), 1, 7) FROM Transactions',
      )[0] ?? []
    expect([count, months]).toEqual([306, 6])

    const report = queryFile(file, MONTHLY_REPORT.replaceAll(':month', `'${month}'`))
    const sum = (rows: unknown[][], column: number) =>
      rows.reduce((total, row) => total + Number(row[column]), 0)
    const subtotals = report.filter(([, category]) => category === 'Subtotal')
    expect(subtotals).toHaveLength(4)
    for (const subtotal of subtotals) {
      expect(
        sum(
          report.filter(([account]) => account === subtotal[0]),
          3,
        ),
      ).toBeCloseTo(Number(subtotal[4]))
    }
    expect(report.at(-1)).toEqual([
      'All accounts',
      'Total',
      51,
      null,
      expect.closeTo(sum(subtotals, 4)),
    ])
  })
})
