import { SQL_JS_MAX_BYTES, type DriverName } from '@/sql/protocol/connection'
import type { Connection } from '../connection'

/** Only sql.js reads UTF-16, so such a file past its limit cannot be opened at all. */
export function driverForHeader({ utf16 }: { utf16: boolean }, bytes: number): DriverName {
  if (!utf16) return 'sqlite-wasm'
  if (bytes <= SQL_JS_MAX_BYTES) return 'sql.js'
  throw new Error(
    'It is a UTF-16 database, which Litedesk can only read whole into memory, and it is over ' +
      `the limit of ${Math.round(SQL_JS_MAX_BYTES / 1e6)} MB for that. Convert it to UTF-8 with ` +
      'the sqlite3 command: .dump it, and load the dump into a new file.',
  )
}

export function lacksOldFts(connection: Connection): boolean {
  return connection.objects.some(({ missingModule }) => /^fts[34]/i.test(missingModule ?? ''))
}

/** Past the limit the file stays on the default driver, where only its FTS3/4 tables are lost. */
export function belongsOnSqlJs(connection: Connection, bytes: number): boolean {
  return (
    connection.state.driver !== 'sql.js' && bytes <= SQL_JS_MAX_BYTES && lacksOldFts(connection)
  )
}
