import { appendFileSync } from 'node:fs'

/** Adds to the table that `npm run test:faults` prints. It does nothing in any other run. */
export function countCases(kind: string, cases = 1): void {
  const file = process.env.LITEDESK_COUNTS
  if (file && cases > 0) appendFileSync(file, `${cases}\t${kind}\n`)
}
