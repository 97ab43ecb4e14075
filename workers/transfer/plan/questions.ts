import { readFileDate } from '@/sql/parsing/dates'
import { readNumber } from '@/sql/parsing/numbers'
import type { DateOrder, Question } from '@/sql/protocol/transfer'
import { valueText } from '@/sql/value'

const ORDERS: Record<DateOrder, string> = {
  'day-first': 'Day first',
  'month-first': 'Month first',
  'year-first': 'Year first',
}

export function markQuestion(where: string, text: string): Question {
  const answers = (['.', ','] as const).map((mark) => ({
    label: `${valueText(readNumber(text, mark) ?? null)} (decimal ${mark === '.' ? 'point' : 'comma'})`,
    settings: { decimalMark: mark },
  }))
  return { text: `${where}: which number is ${text}?`, answers }
}

export function dateQuestion(
  where: string,
  text: string,
  orders: readonly DateOrder[],
): Question | undefined {
  if (orders.length < 2) return undefined
  const answers = orders.map((order) => ({
    label: `${ORDERS[order]}: ${readFileDate(text, order)}`,
    settings: { dateOrder: order },
  }))
  const names = orders.map((order) => ORDERS[order].toLowerCase())
  return { text: `${where}: is ${text} ${names.join(' or ')}?`, answers }
}

export function headerQuestion(where: string, text: string): Question {
  return {
    text: `${where} has “${text}”. Are those names or values?`,
    answers: [
      { label: 'Names of columns', settings: { header: true } },
      { label: 'A row of values', settings: { header: false } },
    ],
  }
}

export function quotedQuestion(name: string): Question {
  return {
    text: `Every field is quoted, as text is in an exact export. Is “${name}” text?`,
    answers: [
      { label: 'Keep all as text', settings: { quotedIsText: true } },
      { label: 'Read numbers and dates', settings: { quotedIsText: false } },
    ],
  }
}
