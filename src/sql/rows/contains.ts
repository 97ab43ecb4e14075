import { raw, sql } from '../build'
import { casesOf, EXPANSIONS, foldedForms } from '../case-fold'
import type { Sql } from '../statement'
import { allOf, anyOf } from './shape'

// LIKE is much the fastest test, but folds ASCII letters only. So LIKE rules out and takes what it
// can, and a GLOB of each letter's cases judges the few values that are left.

type Extent = 'part' | 'whole'

/** SQLite refuses a pattern of over 50,000 bytes, and one letter's cases take up to 14. */
const LONGEST_PATTERN = 3000
const SIEVE_LENGTH = 64
/** A sieve with fewer letters lets through so much that it costs more than it saves. */
const SIEVE_LETTERS = 2

const isAscii = (text: string): boolean => /^\p{ASCII}*$/u.test(text)

/** Not so for i, k and s, which have cases outside ASCII. */
const likeFolds = (letter: string): boolean =>
  casesOf(letter).every((each) => each === letter || isAscii(each))

/** An undefined letter stands for any text. */
function like(subject: Sql, letters: readonly (string | undefined)[]): Sql {
  const escapes = letters.some((letter) => letter === '%' || letter === '_')
  const pattern = letters.map((letter, at) => {
    if (letter === undefined) return at > 0 && letters[at - 1] === undefined ? '' : '%'
    return escapes && '\\%_'.includes(letter) ? `\\${letter}` : letter
  })
  return sql`${subject} LIKE ${pattern.join('')}${raw(escapes ? " ESCAPE '\\'" : '')}`
}

function glob(subject: Sql, letters: readonly string[], extent: Extent): Sql {
  const sets = letters.map((letter) => {
    const cases = casesOf(letter)
    return cases.length > 1 || '*?['.includes(letter) ? `[${cases.join('')}]` : letter
  })
  return sql`${subject} GLOB ${extent === 'whole' ? sets.join('') : `*${sets.join('')}*`}`
}

/** For a text that is too long for a pattern: the value is folded as well, one letter at a time. */
function compared(subject: Sql, letters: readonly string[], extent: Extent): Sql {
  let folded = sql`lower(${subject})`
  for (const letter of new Set(letters)) {
    for (const other of casesOf(letter).slice(1))
      if (!isAscii(other)) folded = sql`replace(${folded}, ${raw(`'${other}', '${letter}'`)})`
  }
  const text = letters.join('')
  return extent === 'whole' ? sql`${folded} = ${text}` : sql`instr(${folded}, ${text}) > 0`
}

/** The subject, with the spellings that no set of single letters can match written out. */
function expanded(subject: Sql, letters: readonly string[]): Sql {
  return EXPANSIONS.filter(([, folded]) => letters.includes(folded.charAt(0))).reduce(
    (inner, [spelling, folded]) => sql`replace(${inner}, ${raw(`'${spelling}', '${folded}'`)})`,
    subject,
  )
}

function holdsFolded(subject: Sql, folded: string, extent: Extent): Sql {
  const letters = [...folded]
  const any = extent === 'part' ? [undefined] : []
  const isLong = letters.length > LONGEST_PATTERN
  const plain = like(subject, [...any, ...letters, ...any])
  if (!isLong && letters.every(likeFolds)) return plain

  const sure = letters.slice(0, SIEVE_LENGTH).map((each) => (likeFolds(each) ? each : undefined))
  const sieve = like(subject, [...any, ...sure, undefined])
  const sifts = sure.filter((each) => each !== undefined).length >= SIEVE_LETTERS
  const beyondAscii = sql`length(CAST(${subject} AS TEXT)) <> octet_length(${subject})`
  const exact = (isLong ? compared : glob)(expanded(subject, letters), letters, extent)
  const rest = allOf([beyondAscii, exact])
  const test = isLong ? exact : isAscii(folded) ? anyOf([plain, rest]) : rest
  return sifts ? allOf([sieve, test]) : test
}

/** Whether a value's text has this text in it, or is this text, in any case of any alphabet. */
export function contains(subject: Sql, text: string, extent: Extent = 'part'): Sql {
  return sql`(${anyOf(foldedForms(text).map((form) => holdsFolded(subject, form, extent)))})`
}
