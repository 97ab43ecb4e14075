import { splitAmount } from '@/sql/parsing/amounts'
import { DATE_ORDERS, readFileDate } from '@/sql/parsing/dates'
import { isBlank, type Raw } from '../readers/file-table'
import { isMissing } from './column-profile'

type Row = readonly Raw[]

function isDate(field: Raw | undefined): boolean {
  return typeof field === 'string' && DATE_ORDERS.some((order) => readFileDate(field, order))
}

function isYear(field: Raw | undefined): boolean {
  return /^\s*(?:18|19|20|21)\d\d\s*$/.test(String(field))
}

/** A number or a date, as opposed to a word. */
export function isData(field: Raw | undefined): boolean {
  if (typeof field !== 'string') return !isBlank(field)
  const { digits, unit } = splitAmount(field)
  return (/^[-−]?\d[\d.,' ]*$/.test(digits) && !/^\p{Ll}+$/u.test(unit)) || isDate(field)
}

function valuesOf(rows: readonly Row[], column: number): (Raw | undefined)[] {
  return rows.map((row) => row[column]).filter((value) => !isBlank(value))
}

/** The positions that pandas writes, or the numbers of weeks or questions. */
function isCount(numbers: readonly number[]): boolean {
  const [first = 0] = numbers
  const counts = numbers.every((number, index) => number === first + index)
  return counts && (first === 0 ? numbers.length > 1 : first === 1 && numbers.length > 3)
}

/** Years and dates name columns that hold something else. Where they hold some too, it is open. */
function namesPeriods(row: Row, below: readonly Row[]): boolean | 'perhaps' {
  const columns = [...row.keys()].filter((column) => isData(row[column]))
  const names = columns.map((column) => row[column])
  if (isCount(names.map(Number))) return true
  const isPeriod = [isYear, isDate].find((test) => names.every(test))
  if (!isPeriod || new Set(names).size < names.length) return false
  const values = columns.flatMap((column) => valuesOf(below, column))
  if (values.length === 0) return names.length > 2
  const alike = values.filter(isPeriod).length / values.length
  const run = names.every((name, index) => Number(name) === Number(names[0]) + index)
  if (alike < 0.5 || (run && names.length > 2)) return true
  const labelled = !isData(row[0]) && isPeriod === isYear
  return labelled && run && (names.length > 1 || alike < 1) && 'perhaps'
}

export function looksLikeHeader(row: Row, below: readonly Row[]): boolean | 'perhaps' {
  const worded = row.some((field, column) => {
    const values = valuesOf(below, column)
    const word = typeof field === 'string' && !isMissing(field) && !isData(field)
    return word && values.length > 0 && values.every(isData)
  })
  return worded || !row.some(isData) || namesPeriods(row, below)
}
