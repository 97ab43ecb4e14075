import { openDB, unwrap, type IDBPDatabase } from 'idb'

/** The version of all that Litedesk stores. Raising it needs a migration in `upgrade`. */
const FORMAT_VERSION = 1
const STORE = 'records'

/** The owner of records that belong to no one database. */
export const APP = 'app'

/** One kind of stored record. Each is filed under its owner, a connection's id, and a key. */
export interface Records<Type> {
  get(owner: string, key: string): Promise<Type | undefined>
  /** In key order. */
  list(owner: string): Promise<Type[]>
  /** Resolves once the record is committed. It must be plain data, not a Vue proxy. */
  put(owner: string, key: string, record: Type): Promise<void>
  delete(owner: string, key: string): Promise<void>
  /** Puts many records, and deletes those given as undefined, in one transaction. */
  update(owner: string, entries: Iterable<readonly [string, Type | undefined]>): Promise<void>
  clear(owner: string): Promise<void>
}

let opened: Promise<IDBPDatabase> | undefined

async function openStorage(): Promise<IDBPDatabase> {
  const forget = (): void => {
    opened = undefined
  }
  try {
    const database = await openDB('litedesk', FORMAT_VERSION, {
      upgrade: (empty) => empty.createObjectStore(STORE),
      blocking() {
        database.close()
        forget()
      },
      terminated: forget,
    })
    return database
  } catch (error) {
    if (!(error instanceof DOMException) || error.name !== 'VersionError') throw error
    throw new Error(
      'A newer version of Litedesk saved the data in this browser. It has been left untouched: ' +
        'update Litedesk to open it.',
      { cause: error },
    )
  }
}

function storage(): Promise<IDBPDatabase> {
  return (opened ??= openStorage())
}

/** Arrays sort after strings, so this spans every key that starts with `prefix`. */
function under(...prefix: string[]): IDBKeyRange {
  return IDBKeyRange.bound(prefix, [...prefix, []])
}

/** A `strict` kind is on the disk by the time that a write resolves, so it survives a power cut. */
export function records<Type>(
  kind: string,
  durability: IDBTransactionDurability = 'default',
): Records<Type> {
  const update: Records<Type>['update'] = async (owner, entries) => {
    const transaction = (await storage()).transaction(STORE, 'readwrite', { durability })
    // The bare store spares a promise and two listeners for each record.
    const store = unwrap(transaction.store)
    for (const [key, record] of entries) {
      if (record === undefined) store.delete([owner, kind, key])
      else store.put(record, [owner, kind, key])
    }
    // Left to itself it would commit on a later turn of the page, which a reload can cut off.
    transaction.commit()
    await transaction.done
  }
  return {
    get: async (owner, key) => (await storage()).get(STORE, [owner, kind, key]),
    list: async (owner) => (await storage()).getAll(STORE, under(owner, kind)),
    put: (owner, key, record) => update(owner, [[key, record]]),
    delete: (owner, key) => update(owner, [[key, undefined]]),
    update,
    clear: async (owner) => (await storage()).delete(STORE, under(owner, kind)),
  }
}

/** Forgets every record of a database, of every kind. */
export async function removeRecords(owner: string): Promise<void> {
  await (await storage()).delete(STORE, under(owner))
}
