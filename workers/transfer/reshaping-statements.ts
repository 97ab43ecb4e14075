import { startsWith } from '@/sql/query/statement-kind'
import { scriptStep } from '@/sql/transfer/script-step'
import type { RequestContext } from '../connections/request'
import { dialectOf } from './codecs'
import type { OpenedFile } from './open-file'
import { scriptStatements } from './readers/sql-script'

/** Reads a whole script for what can take a table from under its pending changes. */
export async function reshapingStatements(
  file: OpenedFile,
  context: RequestContext,
): Promise<string> {
  const dialect = await dialectOf(file)
  if (dialect) return (await import('./import/dump/import-dump')).dumpDrops(file, dialect, context)
  const found = new Set<string>()
  const { input } = file
  for await (const statements of scriptStatements(file)) {
    for (const { text } of statements) {
      if (startsWith(text, 'DROP', 'ALTER', 'ROLLBACK') && scriptStep(text).kind === 'run') {
        found.add(text)
      }
    }
    const done = Math.round(input.progress * input.size)
    context.job.report({ done, total: input.size, unit: 'bytes', label: 'Reading the script' })
  }
  return [...found].join('\n')
}
