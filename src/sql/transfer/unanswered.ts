import type { Question } from '../protocol/transfer'

/** What stops an import that has met a question. */
export function unansweredError({ text, answers }: Question): Error {
  return new Error(`${text} Choose: ${answers.map(({ label }) => label).join(', or ')}.`)
}

/** By its message, which outlasts the way from the worker and the naming of its file. */
export function isUnanswered({ message }: Error): boolean {
  return /[.?] Choose: .+\.$/.test(message)
}
