import { contentOf } from '@/sql/file-formats/file-formats'
import type { NamedFile, ReadSettings } from '@/sql/protocol/transfer'
import { startsWith } from '@/sql/query/statement-kind'
import { deletesAll } from '@/sql/transfer/lost-tables'
import { scriptStep } from '@/sql/transfer/script-step'
import type { RequestContext } from '../connections/request'
import { dialectOf } from './codecs'
import { archiveIn, fileOf, openFile, type OpenedFile } from './open-file'
import { scriptStatements } from './readers/sql-script'

function reshapes(text: string): boolean {
  if (!startsWith(text, 'DROP', 'ALTER', 'ROLLBACK', 'DELETE')) return false
  return startsWith(text, 'DELETE') ? deletesAll(text) : scriptStep(text).kind === 'run'
}

/** Reads a whole script for what can take away a table or all its rows. Other files have none. */
export async function reshapingStatements(
  file: OpenedFile,
  context: RequestContext,
): Promise<string> {
  if (contentOf(file.format) !== 'script') return ''
  const dialect = await dialectOf(file)
  if (dialect) return (await import('./import/dump/import-dump')).dumpDrops(file, dialect, context)
  const found = new Set<string>()
  const { input } = file
  for await (const statements of scriptStatements(file)) {
    for (const { text } of statements) if (reshapes(text)) found.add(text)
    const done = Math.round(input.progress * input.size)
    context.job.report({ done, total: input.size, unit: 'bytes', label: 'Reading the script' })
  }
  return [...found].join('\n')
}

/** An archive stands for every file in it. */
export async function reshapingStatementsOf(
  named: NamedFile,
  settings: ReadSettings,
  context: RequestContext,
): Promise<string> {
  const check = (): void => context.job.checkCancelled()
  const file = await openFile(await fileOf(named, check), settings, check)
  if (contentOf(file.format) !== 'archive') return reshapingStatements(file, context)
  const scripts = []
  for (const { path } of (await archiveIn(file)).members) {
    scripts.push(await reshapingStatementsOf({ ...named, member: path }, {}, context))
  }
  return scripts.filter(Boolean).join('\n;\n')
}
