import { unpackChanges } from '@/sql/edits/packed-changes'
import type { EditsService } from '@/sql/protocol/edits'
import type { Handlers } from '../connections/request'
import { countCascade } from './cascade'
import { submit } from './submit'

export const handlers: Handlers<EditsService> = {
  'edits.submit': ({ changes, wanted, relations = [] }, { connection }) =>
    submit(connection, changes.map(unpackChanges), wanted, relations),
  'edits.cascade': ({ table, keys }, { connection }) => countCascade(connection, table, keys),
}
