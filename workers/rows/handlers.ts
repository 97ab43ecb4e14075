import type { RowsService } from '@/sql/protocol/rows'
import type { Handlers } from '../connections/request'
import { Cursors } from './cursors'
import { dropResult } from './results'
import { forMs } from './row-set'
import { isEmpty, sampleRows } from './sample'
import { countRows } from './scan'

/** A request of the user's waits behind at most one slice of background work. */
const SLICE_MS = 2

export const handlers: Handlers<RowsService> = {
  'rows.page'({ first, last, whole = [], ...cursor }, { connection }) {
    const rows = connection.resource(Cursors).get(cursor)
    return { rows: rows.page({ first, last }, whole), extent: rows.extent }
  },
  'rows.advance'({ resume, ...cursor }, { connection }) {
    const rows = connection.resource(Cursors).get(cursor)
    if (resume) rows.resume?.()
    rows.advance(forMs(SLICE_MS))
    return rows.extent
  },
  'rows.locate': ({ key, ...cursor }, { connection }) =>
    connection.resource(Cursors).get(cursor).locate(key),
  'rows.byKey': ({ query, key, whole }, { connection }) =>
    connection.resource(Cursors).byKey(query, key, whole) ?? null,
  'rows.count': ({ query, limit }, { connection }) => countRows(connection, query, limit),
  'rows.sample': (table, { connection }) => sampleRows(connection, table),
  'rows.firstFilled': (tables, { connection }) =>
    tables.find((table) => !isEmpty(connection, table)) ?? null,
  'rows.close': (cursor, { connection }) => connection.resource(Cursors).close(cursor),
  'rows.dropResult': (id, { connection }) => dropResult(connection, id),
}
