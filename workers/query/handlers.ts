import { formatOf } from '@/sql/column-formats/column-formats'
import type { QueryService } from '@/sql/protocol/query'
import type { Handlers } from '../connections/request'
import { chartData } from './chart'
import { checkStatement, readPlan } from './inspection'
import { pivotData } from './pivot'
import { profileColumn } from './profile'
import { RowStream } from './row-stream'
import { runScript } from './script-run'
import { searchTable } from './search'

export const handlers: Handlers<QueryService> = {
  'query.run': runScript,
  'query.check': (statements, { connection }) =>
    statements.map((text) => checkStatement(connection, text)),
  'query.plan': (statement, { connection }) => readPlan(connection, statement),
  'query.chart': (request, context) => chartData(new RowStream(context, request.query), request),
  'query.pivot': (request, context) => pivotData(new RowStream(context, request.query), request),
  'query.profile': ({ query, column, format }, context) =>
    profileColumn(new RowStream(context, query), column, format && formatOf(format)),
  'query.search': (request, { connection }) => searchTable(connection, request),
}
