import { expect, it } from 'vitest'
import { openTest } from '../../support/engine'
import { casePath } from '../../support/samples'
import { encode, fileAt, fileOf, load, preview, read, rowsOf } from './transfers'

const listOf = (text: string, encoding: string) => encode(`id,name\n1,${text}\n`, encoding)

/** The file reads right, or one answer shows the text and then reads right. */
async function expectRightOrAsked(file: File | Uint8Array, text: string) {
  const [question] = (await preview(file)).questions
  const answer = question?.answers.find(({ label }) => label.includes(text))
  expect((await read(file, { settings: answer?.settings })).rows[0]?.[1]).toBe(text)
}

it.each([
  ['romanian-1250.csv', 'Braşov'],
  ['halfwidth-kana-sjis.csv', 'ﾀﾅｶ'],
])('reads %s, or asks', (name, text) =>
  expectRightOrAsked(fileAt(casePath(`import/${name}`)), text),
)

it.each(
  Object.entries({
    'windows-1250':
      'Győr gyűrű Jiří Plzeň Kovač Petrović Łukasz Michał Dębica Gdańsk Brăila Ľubica',
    'windows-1254': 'İzmir Yılmaz Eskişehir',
    'windows-1257': 'Rīga Klaipėda Liepāja Cēsis',
    'windows-1251': 'Москва МОСКВА Київ',
    'windows-1253': 'Αθήνα',
    'windows-874': 'กรุงเทพ เชียงใหม่',
  }).flatMap(([encoding, words]) => words.split(' ').map((word) => [encoding, word])),
)('reads the %s of %s, or asks', (encoding, text) =>
  expectRightOrAsked(listOf(text, encoding), text),
)

it.each([
  'São João',
  'Camões',
  'Bjørn Ærø',
  'Besançon Nîmes',
  'Forlì',
  'Peña',
  'Nº 5',
  '£5 10 m³',
  'août',
])('reads the Western %s without asking', async (text) => {
  expect((await read(listOf(text, 'windows-1252'))).rows).toEqual([[1n, text]])
})

it('shows each answer by words that tell it from the others, however late they are', async () => {
  const text = `id,name\n${'1,plain text\n'.repeat(9000)}2,Pécs\n3,Kál\n4,Győr\n`
  const [question] = (await preview(encode(text, 'windows-1250'))).questions
  expect(question?.answers.map(({ label }) => label)).toEqual(
    expect.arrayContaining(['Gyõr, Pécs (windows-1252)', 'Győr, Pécs (windows-1250)']),
  )
})

it('finds the code page of a script, and says so where a dump’s bytes are kept', async () => {
  await using db = await openTest()
  await load(db, fileAt(casePath('import/ansi-begin.sql')))
  expect(await rowsOf(db, 't')).toEqual([[1n, 'Müller']])
  const dump = fileOf(encode("PRAGMA foreign_keys=OFF;\nSELECT 'ü';", 'windows-1252'), 't.sql')
  expect((await preview(dump)).notes).toContainEqual(expect.stringContaining('byte for byte'))
})
