import type { TransferService } from '@/sql/protocol/transfer'
import type { Handlers } from '../connections/request'
import { openSink } from '../files/sink'
import { writerOf } from './codecs'
import { Dump } from './export/dump'
import { ExportedRows } from './export/exported-rows'
import { writeText } from './export/text-output'
import { importFiles } from './import/import-files'
import { destinationOf } from './import/import-tables'
import { fileOf } from './open-file'
import { previewFile } from './preview'
import { reshapingStatementsOf } from './reshaping-statements'

export const handlers: Handlers<TransferService> = {
  async 'transfer.preview'({ choices, ...named }, { connection, job }) {
    const check = (): void => job.checkCancelled()
    const file = await fileOf(named, check)
    return previewFile(file, choices, destinationOf(connection, choices), check)
  },

  'transfer.reshapingStatements': ({ settings, ...named }, context) =>
    reshapingStatementsOf(named, settings, context),

  'transfer.import': ({ files }, context) => importFiles(files, context),

  async 'transfer.exportRows'({ target, ...request }, context) {
    await using sink = await openSink(target, context)
    const rows = new ExportedRows(request, context)
    const warnings = (await writerOf(request.format)(rows, sink, request)) ?? []
    await sink.finish()
    return { rows: rows.count, warnings }
  },

  async 'transfer.exportTables'({ target, ...request }, context) {
    const { writeTables } = await import('./export/all-tables')
    await using sink = await openSink(target, context)
    const report = await writeTables(request, sink, context)
    await sink.finish()
    return report
  },

  async 'transfer.dump'({ content, target }, context) {
    await using sink = await openSink(target, context)
    const dump = new Dump(content, context)
    await writeText(dump.script(), sink)
    await sink.finish()
    return { rows: dump.rows, warnings: dump.warnings }
  },
}
