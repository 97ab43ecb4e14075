import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { FixedOptions } from '@/models/editors/options'
import { searchDatabase } from '@/models/query/value-search'
import { parentChoices } from '@/models/relations/parent-choices'
import { sql } from '@/sql/build'
import { casesOf, findInAnyCase, foldCase } from '@/sql/case-fold'
import { DRIVER_NAMES, traitsOf } from '@/sql/drivers'
import { contains } from '@/sql/rows/contains'
import { openTest } from '../../support/engine'
import { caseSql } from '../../support/samples'
import { openRows, typeOver } from '../editors/typing'
import { filtered, stored } from '../formats/columns'
import { openDesk } from '../models/desk'

/** Each line's spellings find each other, and no other line's. */
const ALIKE = [
  ['İzmir', 'izmir', 'IZMIR', 'İZMİR', 'I\u0307zmir', 'i\u0307zmi\u0307r'],
  ['ılık', 'ILIK', 'Ilık'],
  ['Straße', 'STRAẞE', 'STRASSE', 'ſtraſſe'],
  ['ΟΔΟΣ', 'οδος', 'οδοσ'],
  ['Москва', 'МОСКВА', 'москва'],
  ['Йод', 'йод', 'И\u0306ОД'],
  ['ǅep', 'ǆep', 'ǄEP'],
  ['273 \u212a', '273 k', '273 K'],
  ['5 \u2126', '5 ω', '5 Ω'],
  ['Café', 'CAFÉ', 'cafe\u0301', 'CAFE\u0301'],
  ['𐐀𐐁', '𐐨𐐩'],
  ['한글', '한글'.normalize('NFD')],
  ['É 5%_*?[a]\\^', 'é 5%_*?[A]\\^'],
  ['é 5xyzw[a]\\^'],
  ['50%_\\', '50%_\\'],
  ['50ab\\'],
]
const WORDS = ALIKE.flatMap((line, group) => line.map((word) => ({ word, group })))
const SCRIPT = `
  CREATE TABLE word (id INTEGER PRIMARY KEY, name TEXT);
  INSERT INTO word VALUES ${WORDS.map(({ word }, id) => `(${id}, '(${word})')`)};
  CREATE TABLE child (id INTEGER PRIMARY KEY, word REFERENCES word);
  INSERT INTO child SELECT id, id FROM word;`
const idsOf = (group: number) => WORDS.flatMap((each, id) => (each.group === group ? [id] : []))

describe.each(DRIVER_NAMES)('under %s', (driver) => {
  it('filters a column, a label and all columns in any case', async () => {
    const desk = await openDesk({ sql: SCRIPT, driver })
    const [words, children] = [await desk.table('word'), await desk.table('child')]
    for (const { word, group } of WORDS) {
      expect(await filtered(words, 'name', word), word).toEqual(idsOf(group))
      expect(await filtered(children, 'word', word), word).toEqual(idsOf(group))
      await words.setFilter({ search: word })
      await words.settled()
      expect(stored(words, 'id').map(Number), word).toEqual(idsOf(group))
    }
  })

  it('searches for a value in any case, and marks the spelling that it found', async () => {
    await using db = await openTest({ sql: SCRIPT, driver })
    async function search(text: string, wholeValue: boolean) {
      const found = []
      for await (const { hits } of searchDatabase(db.client, { text, wholeValue }))
        found.push(...hits.flatMap(({ cells }) => cells.map((cell) => cell.found)))
      return found
    }
    for (const { word, group } of WORDS) {
      expect(await search(word, false), word).toEqual(ALIKE[group])
      expect(await search(word, true), word).toEqual([])
      expect(await search(`(${word})`, true), word).toEqual(ALIKE[group].map((each) => `(${each})`))
    }
  })

  it('agrees with the search in the page on random texts, and takes texts of any length', async () => {
    await using db = await openTest({ driver })
    const holds = (text: string, sought: string, extent?) =>
      db.worker.first(
        sql`SELECT ${contains(sql`v`, sought, extent)} FROM (SELECT ${text} AS v)`,
      )[0] === 1n
    const letters = fc.constantFrom(...'aAbiIİısSßẞſkK\u212aσςΣéÉe\u0301\u0307字%_*?[]^-\\')
    const text = (maxLength: number) => fc.string({ unit: letters, minLength: 1, maxLength })
    const property = fc.property(text(3), text(6), text(3), fc.boolean(), (a, b, c, cut) => {
      const [whole, sought] = [a + b + c, cut ? a.slice(1) + c : b.toUpperCase()]
      fc.pre(!sought.startsWith('\u0307'))
      expect(holds(whole, sought)).toBe(findInAnyCase(whole, sought) !== undefined)
    })
    fc.assert(property, { seed: 15, numRuns: 1000 })

    for (const long of ['İzmir ß т%', 'abc_de', 'тестов'].flatMap((s) =>
      [290, 10_000].map((n) => s.repeat(n)),
    )) {
      expect(holds(`<${long}>`, long.toUpperCase())).toBe(true)
      expect(holds(long, long.toUpperCase(), 'whole')).toBe(true)
      expect(holds(`<${long}>`, `${long}!`)).toBe(false)
    }
  })
})

it('knows both cases of every letter in Unicode', () => {
  const missed = []
  for (let code = 0; code < 0x20000; code++) {
    const letter = String.fromCodePoint(code)
    if (!/\p{Changes_When_Casemapped}/u.test(letter) || /[ßẞ]/.test(letter)) continue
    const cases = casesOf(foldCase(letter))
    const others = [letter, letter.toLowerCase(), letter.toUpperCase()]
    missed.push(...others.filter((each) => [...each].length === 1 && !cases.includes(each)))
  }
  expect(missed).toEqual([])
})

it('finds İzmir in the town of meanings.sql by izmir', async () => {
  const { table } = await openRows(caseSql('meanings.sql'), 'moment')
  expect(await filtered(table, 'town', 'izmir')).toEqual([1])
})

it('finds parents and choices in any case', async () => {
  const { table } = await openRows(
    `${SCRIPT} INSERT INTO word VALUES (98, '(été i) 2'), (99, '(été i)')`,
    'child',
  )
  using parents = parentChoices(table.model, 1)
  parents.setFilter({ search: 'STRASSE' })
  await parents.ready()
  expect(parents.rowCount).toBe(ALIKE[2].length)

  expect(await typeOver(table, 0, 'word', '(ÉTÉ İ)')).toBe(99n)

  const choices = new FixedOptions(
    'Choices',
    WORDS.map(({ word }) => ({ label: word })),
  )
  choices.search('izmir')
  expect(choices.count).toBe(ALIKE[0].length)
})

it('filters a UTF-16 database in any case', async () => {
  const desk = await openDesk({
    sql: `PRAGMA encoding = 'UTF-16'; ${SCRIPT}`,
    driver: DRIVER_NAMES.find((name) => traitsOf(name).utf16),
  })
  const words = await desk.table('word')
  for (const { word, group } of WORDS)
    expect(await filtered(words, 'name', word), word).toEqual(idsOf(group))
})
