import type { Pointer } from '../c-api/c-api'
import { Heap } from '../c-api/heap'
import type { Callback, WasmApi, WasmInstance } from '../c-api/wasm-api'

// The package's JavaScript is 670 KB of file systems and wrappers that we do not use, so the wasm
// is instantiated here. This file is tied to the pinned version by the imports that it supplies.

const PAGE_BYTES = 65536
const INITIAL_PAGES = 128
const MAX_PAGES = 32768
const ENOSYS = 52

const adapters = new Map<string, WebAssembly.Module>()

/** A table takes only wasm functions, so this module imports one function and exports it again. */
function adapterFor(signature: string): WebAssembly.Module {
  const types = (letters: string): number[] => [
    letters.length,
    ...Array.from(letters, (letter) => (letter === 'j' ? 0x7e : 0x7f)),
  ]
  const section = (id: number, entry: number[]): number[] => [id, entry.length + 1, 1, ...entry]
  const name = [1, 'f'.charCodeAt(0)]
  const result = signature.charAt(0).replace('v', '')
  const adapter =
    adapters.get(signature) ??
    new WebAssembly.Module(
      Uint8Array.from([
        ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
        ...section(1, [0x60, ...types(signature.slice(1)), ...types(result)]),
        ...section(2, [...name, ...name, 0, 0]),
        ...section(7, [...name, 0, 0]),
      ]),
    )
  adapters.set(signature, adapter)
  return adapter
}

function growMemory(memory: WebAssembly.Memory, wanted: number): boolean {
  const size = memory.buffer.byteLength
  const target = Math.min(Math.max(wanted >>> 0, size * 1.2), MAX_PAGES * PAGE_BYTES)
  if (target < wanted >>> 0) return false
  try {
    memory.grow(Math.ceil((target - size) / PAGE_BYTES))
    return true
  } catch {
    // SQLite reports this as SQLITE_NOMEM.
    return false
  }
}

/** What the C library asks of the system: memory, the clock, the time zone and an empty environment. */
function systemFunctions(memory: WebAssembly.Memory): Record<string, Callback> {
  const setInts = (at: Pointer, ...values: number[]): number => {
    new Int32Array(memory.buffer, at, values.length).set(values)
    return 0
  }
  return {
    emscripten_resize_heap: (wanted: number) => growMemory(memory, wanted),
    emscripten_get_heap_max: () => MAX_PAGES * PAGE_BYTES,
    emscripten_date_now: () => Date.now(),
    emscripten_get_now: () => performance.now(),
    clock_time_get: (_clock: number, _precision: bigint, out: Pointer) => {
      new DataView(memory.buffer).setBigInt64(out, BigInt(Date.now()) * 1_000_000n, true)
      return 0
    },
    // SQLite reads only these first six fields of `struct tm`.
    _localtime_js: (seconds: bigint, out: Pointer) => {
      const date = new Date(Number(seconds) * 1000)
      const time = [date.getSeconds(), date.getMinutes(), date.getHours()]
      return setInts(out, ...time, date.getDate(), date.getMonth(), date.getFullYear() - 1900)
    },
    _tzset_js: () => {},
    environ_sizes_get: (count: Pointer, size: Pointer) => setInts(count, 0) + setInts(size, 0),
    environ_get: () => 0,
  }
}

export async function instantiate(module: WebAssembly.Module): Promise<WasmInstance> {
  const memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_PAGES })
  const supplied = systemFunctions(memory)
  // The rest are the system calls of the stock VFS, which ours replaces.
  const imports: WebAssembly.ModuleImports = { memory }
  for (const { name } of WebAssembly.Module.imports(module)) {
    imports[name] ??= supplied[name] ?? (() => (name.startsWith('fd_') ? ENOSYS : -ENOSYS))
  }
  const instance = await WebAssembly.instantiate(module, {
    env: imports,
    wasi_snapshot_preview1: imports,
  })
  const api = instance.exports as unknown as WasmApi
  api.__wasm_call_ctors()
  return {
    api,
    heap: new Heap(memory, api),
    install(signature, callback) {
      const { exports } = new WebAssembly.Instance(adapterFor(signature), { f: { f: callback } })
      const pointer = api.__indirect_function_table.grow(1)
      api.__indirect_function_table.set(pointer, exports.f)
      return pointer
    },
  }
}
