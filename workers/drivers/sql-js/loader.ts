import wasmUrl from 'sql.js/dist/sql-wasm-browser.wasm?url'
import type { DriverLoader } from '../driver'

export const sqlJs: DriverLoader = {
  wasmUrl,
  async load(wasm, context) {
    const [{ loadSqlJs }, module] = await Promise.all([import('./driver'), wasm])
    return loadSqlJs(module, context)
  },
}
