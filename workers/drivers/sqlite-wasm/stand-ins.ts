import type { Pointer } from '../c-api/c-api'
import type { WasmInstance } from '../c-api/wasm-api'

const UTF8 = 1

/** Collations that exist so that a statement compiles, and that give themselves away when used. */
export class StandIns {
  /** The collation that the running statement has compared with, which voids its rows. */
  used?: string
  /** By handle, in the order in which they were asked for. */
  private readonly names = new Map<Pointer, string[]>()
  private readonly all: string[] = []
  private readonly onNeeded: Pointer

  constructor(private readonly wasm: WasmInstance) {
    const compare = wasm.install('iiiiii', (index: number) => {
      this.used = this.all[index]
      return 0
    })
    this.onNeeded = wasm.install(
      'viiii',
      (_: number, db: Pointer, _encoding: number, name: Pointer) => {
        const text = wasm.heap.text(name)
        this.names.get(db)?.push(text)
        wasm.api.sqlite3_create_collation(db, name, UTF8, this.all.push(text) - 1, compare)
      },
    )
  }

  /** Only for a handle that cannot write. The list grows as the handle meets unknown collations. */
  supply(db: Pointer): readonly string[] {
    const names: string[] = []
    this.names.set(db, names)
    this.wasm.api.sqlite3_collation_needed(db, 0, this.onNeeded)
    return names
  }
}
