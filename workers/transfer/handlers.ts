import { contentOf } from '@/sql/file-formats/file-formats'
import type { TransferService } from '@/sql/protocol/transfer'
import type { Handlers } from '../connections/request'
import { openSink } from '../files/sink'
import { writerOf } from './codecs'
import { Dump } from './export/dump'
import { ExportedRows } from './export/exported-rows'
import { writeText } from './export/text-output'
import { importScript } from './import/import-script'
import { destinationOf, importTables } from './import/import-tables'
import { openFile } from './open-file'
import { previewFile } from './preview'
import { checkAnswered } from './read-table'
import { reshapingStatements } from './reshaping-statements'

export const handlers: Handlers<TransferService> = {
  'transfer.preview': ({ file, name, choices }, { connection, job }) =>
    previewFile(new File([file], name), choices, destinationOf(connection, choices), () =>
      job.checkCancelled(),
    ),

  async 'transfer.reshapingStatements'({ file, name, settings }, context) {
    const opened = await openFile(new File([file], name), settings, () =>
      context.job.checkCancelled(),
    )
    return contentOf(opened.format) === 'script' ? reshapingStatements(opened, context) : ''
  },

  async 'transfer.import'({ file, name, tables }, context) {
    const opened = await openFile(new File([file], name), tables[0]?.settings ?? {}, () =>
      context.job.checkCancelled(),
    )
    checkAnswered(opened.questions)
    if (contentOf(opened.format) === 'script') return importScript(opened, context)
    return importTables(opened, tables, context)
  },

  async 'transfer.exportRows'({ target, ...request }, context) {
    await using sink = await openSink(target, context)
    const rows = new ExportedRows(request, context)
    const warnings = (await writerOf(request.format)(rows, sink, request)) ?? []
    await sink.finish()
    return { rows: rows.count, warnings }
  },

  async 'transfer.dump'({ content, target }, context) {
    await using sink = await openSink(target, context)
    const dump = new Dump(content, context)
    await writeText(dump.script(), sink)
    await sink.finish()
    return { rows: dump.rows, warnings: dump.warnings }
  },
}
