import wasmUrl from '@sqlite.org/sqlite-wasm/sqlite3.wasm?url'
import type { DriverLoader } from '../driver'
import { loadSqliteWasm } from './driver'

/** Nearly every worker needs this driver at once, so its code is not loaded on demand. */
export const sqliteWasm: DriverLoader = {
  wasmUrl,
  load: (wasm, { storage }) => loadSqliteWasm(wasm, storage),
}
