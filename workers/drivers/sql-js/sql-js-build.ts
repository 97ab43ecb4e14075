import initSqlJs, { type SqlJsStatic } from 'sql.js'
import type { Build, CApi, Pointer } from '../c-api/c-api'
import { Heap } from '../c-api/heap'
import { installFunctions } from '../c-api/sql-functions'

export interface SqlJsBuild extends Build {
  readonly Database: SqlJsStatic['Database']
}

/** What the module has beyond its published types. */
interface Internals {
  addFunction(callback: (...args: never[]) => unknown, signature: string): Pointer
}

/** sql.js exports the C functions with an underscore before each, and lacks two that we need. */
function apiOf(module: object, text: (at: Pointer) => string): CApi {
  const exported = Object.entries(module)
    .filter(([name]) => name.startsWith('_'))
    .map(([name, value]: [string, unknown]) => [name.slice(1), value])
  const api = Object.fromEntries(exported) as CApi
  return {
    ...api,
    sqlite3_bind_null: (statement, index) => api.sqlite3_bind_blob(statement, index, 0, 0, 0),
    sqlite3_column_int64(statement, column) {
      const rounded = api.sqlite3_column_double(statement, column)
      const exact = Number.isSafeInteger(rounded)
      return BigInt(exact ? rounded : text(api.sqlite3_column_text(statement, column)))
    },
  }
}

async function load(wasm: WebAssembly.Module): Promise<SqlJsBuild> {
  let memory: WebAssembly.Memory | undefined
  const module = await new Promise<SqlJsStatic>((resolve, reject) => {
    const config = {
      // These would hide SQLite's own functions of the same names.
      useOldExtensionFunctions: false,
      instantiateWasm(
        imports: WebAssembly.Imports,
        done: (instance: WebAssembly.Instance) => void,
      ) {
        WebAssembly.instantiate(wasm, imports).then((instance) => {
          memory = Object.values(instance.exports).find(
            (each) => each instanceof WebAssembly.Memory,
          )
          done(instance)
        }, reject)
        return {}
      },
    }
    initSqlJs(config).then(resolve, reject)
  })
  if (!memory) throw new Error('sql.js did not export its memory.')
  const api = apiOf(module, (at) => heap.text(at))
  const heap: Heap = new Heap(memory, api)
  const functions = installFunctions(
    api,
    heap,
    (callback) => (module as SqlJsStatic & Internals).addFunction(callback, 'viii'),
    () => build.handle?.shouldInterrupt() ?? false,
  )
  const build: SqlJsBuild = { api, heap, functions, Database: module.Database }
  return build
}

let loaded: Promise<SqlJsBuild> | undefined

/** sql.js starts only once in a thread. */
export function loadSqlJsBuild(wasm: WebAssembly.Module): Promise<SqlJsBuild> {
  return (loaded ??= load(wasm))
}
