import { defineStore, getActivePinia, type Pinia, type SetupStoreDefinition } from 'pinia'
import { markRaw, type Ref } from 'vue'
import type { Connection } from '@/client/connection'

/** The store that a setup function gives, with its refs unwrapped. */
export type StoreOf<Setup> = ReturnType<SetupStoreDefinition<string, Setup>>

/** What a setup function gives for a store that is declared by its interface. */
export type StoreSetup<Store> = {
  [Key in Exclude<keyof Store, '$id'>]: Store[Key] | Readonly<Ref<Store[Key]>>
}

/** The stores of one open database. They end when it closes. */
class DatabaseScope {
  private readonly stores = new Map<string, { store: unknown; end(): void }>()

  constructor(
    private readonly pinia: Pinia | undefined,
    private readonly connection: Connection,
    /** A database that is closed and opened again keeps its id, but gets new stores. */
    private readonly opening: number,
  ) {
    connection.subscribe(() => {
      if (connection.closed) for (const { end } of [...this.stores.values()].reverse()) end()
    })
  }

  store<Store>(name: string, setup: () => StoreSetup<Store>): Store {
    const known = this.stores.get(name)
    if (known) return known.store as Store
    const { pinia } = this
    const store = defineStore(`${name} ${this.opening}`, setup)(pinia)
    const end = (): void => {
      store.$dispose()
      if (pinia) Reflect.deleteProperty(pinia.state.value, store.$id)
    }
    this.stores.set(name, { store, end })
    // Work that was under way at the close may still ask for a store.
    if (this.connection.closed) end()
    return store as Store
  }

  dispose(name: string): void {
    const known = this.stores.get(name)
    this.stores.delete(name)
    known?.end()
  }
}

const useScopesStore = defineStore('database scopes', () => ({
  scopes: markRaw({
    pinia: getActivePinia(),
    byConnection: new WeakMap<Connection, DatabaseScope>(),
    openings: 0,
  }),
}))

export function scopeOf(connection: Connection): DatabaseScope {
  const { scopes } = useScopesStore()
  const scope =
    scopes.byConnection.get(connection) ??
    new DatabaseScope(scopes.pinia, connection, ++scopes.openings)
  scopes.byConnection.set(connection, scope)
  return scope
}

/** Defines a store that each open database has one of, and that is disposed when it closes. */
export function defineDatabaseStore<Setup>(
  name: string,
  setup: (connection: Connection) => Setup,
): (connection: Connection) => StoreOf<Setup> {
  return (connection) =>
    scopeOf(connection).store(name, () => setup(connection) as StoreSetup<StoreOf<Setup>>)
}
