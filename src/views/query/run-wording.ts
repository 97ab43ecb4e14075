import { formatCount, formatDuration, plural } from '@/sql/quantities'
import type { RunOutput } from '@/models/query/run-output'
import type { RunReport } from '@/sql/protocol/query'
import type { Extent } from '@/sql/protocol/rows'

const ROLLED_BACK = 'The open transaction was rolled back, with every change made in it.'

function statements(first: number, last: number): string {
  if (first === last) return `Statement ${formatCount(first)}`
  return `Statements ${formatCount(first)} ${last === first + 1 ? 'and' : 'to'} ${formatCount(last)}`
}

export function failureTitle({ report, source, fault }: RunOutput): string {
  const line = formatCount(source.slice(0, fault?.start).split('\n').length)
  if (report.total === 1) return `The statement failed on line ${line}`
  return `Statement ${formatCount(report.steps.length + 1)} of ${formatCount(report.total)} failed on line ${line}`
}

/** Which statements ran before a script stopped, and what became of the transaction. */
export function stopText({ steps, total, stop }: RunReport): string {
  const ran = steps.length
  return [
    total > 1 && (ran > 0 ? `${statements(1, ran)} ran.` : 'No statement ran.'),
    ran > 0 && ran + 1 < total && `${statements(ran + 2, total)} did not run.`,
    stop?.rolledBack && ROLLED_BACK,
  ]
    .filter(Boolean)
    .join(' ')
}

export function cancelText(report: RunReport): string {
  const where = report.total > 1 ? ` at statement ${formatCount(report.steps.length + 1)}` : ''
  return `Cancelled${where}. ${stopText(report)}`.trim()
}

/** A run that has started leaves no report only where its engine had to be restarted. */
export function abandonedText(started: boolean, wasInTransaction: boolean): string {
  if (!started) return 'Cancelled before any statement ran.'
  const restarted =
    'Cancelled. The engine for this file cannot interrupt a statement, so it was restarted with the database as it was before this run.'
  return wasInTransaction ? `${restarted} ${ROLLED_BACK}` : restarted
}

export function summaryText({ report, elapsedMs, changes }: RunOutput): string {
  if (report.steps.length === 0) return 'No statement ran'
  const ran = `${plural(report.steps.length, 'statement')} ran in ${formatDuration(elapsedMs)}`
  return changes === undefined ? ran : `${ran} · ${plural(changes, 'row')} changed`
}

export function extentText({ count, state }: Extent): string {
  if (state === 'complete') return plural(count, 'row')
  return `${plural(count, 'row')} ${state === 'stopped' ? 'before it stopped' : 'so far'}`
}
