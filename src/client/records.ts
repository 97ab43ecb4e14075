import { openDB, unwrap, type IDBPDatabase } from 'idb'
import { isCancelled, toError } from '@/sql/error'
import { isOutOfSpace } from '@/sql/files/out-of-space'

/** The version of all that Litedesk stores. Raising it needs a migration in `upgrade`. */
const FORMAT_VERSION = 2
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

/** The next use opens the storage anew. */
function forget(): void {
  opened = undefined
}

function failure(cause: unknown): Error {
  // An `AbortError` would pass for a cancel, which nobody reports.
  const message = isCancelled(cause)
    ? 'The browser broke off a use of its storage, perhaps to clear it.'
    : `The browser’s storage failed: ${toError(cause).message}`
  return new Error(message, { cause })
}

async function openStorage(): Promise<IDBPDatabase> {
  try {
    const database = await openDB('litedesk', FORMAT_VERSION, {
      // Version 2 only adds kinds of record and optional fields, so those of version 1 stay as they are.
      upgrade: (database, from) => void (from === 0 && database.createObjectStore(STORE)),
      blocking() {
        database.close()
        forget()
      },
      terminated: forget,
    })
    return database
  } catch (error) {
    if (!(error instanceof DOMException) || error.name !== 'VersionError') throw failure(error)
    throw new Error(
      'A newer version of Litedesk saved the data in this browser. It has been left untouched: ' +
        'update Litedesk to open it.',
      { cause: error },
    )
  }
}

function storage(): Promise<IDBPDatabase> {
  return (opened ??= openStorage().catch((error: unknown) => {
    forget()
    throw error
  }))
}

/** Arrays sort after strings, so this spans every key that starts with `prefix`. */
function under(...prefix: string[]): IDBKeyRange {
  return IDBKeyRange.bound(prefix, [...prefix, []])
}

/** Runs `work` in one transaction, and gives the result of the request that it returns. */
async function inStore<Result>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => IDBRequest<Result> | undefined,
  durability: IDBTransactionDurability = 'default',
): Promise<Result> {
  const database = await storage()
  try {
    const transaction = database.transaction(STORE, mode, { durability })
    const run = async (): Promise<IDBRequest<Result> | undefined> => {
      // The bare store spares a promise and two listeners for each record.
      const request = work(unwrap(transaction.store))
      // Left to itself it would commit on a later turn of the page, which a reload can cut off.
      transaction.commit()
      return request
    }
    const [request] = await Promise.all([run(), transaction.done])
    return request?.result as Result
  } catch (error) {
    // The browser has closed the connection, and does not always send word of that.
    if (error instanceof DOMException && error.name === 'InvalidStateError') forget()
    throw isOutOfSpace(error) ? error : failure(error)
  }
}

/** A `strict` kind is on the disk by the time that a write resolves, so it survives a power cut. */
export function records<Type>(kind: string, durability?: IDBTransactionDurability): Records<Type> {
  const update: Records<Type>['update'] = (owner, entries) => {
    const write = (store: IDBObjectStore): undefined => {
      for (const [key, record] of entries) {
        if (record === undefined) store.delete([owner, kind, key])
        else store.put(record, [owner, kind, key])
      }
    }
    return inStore('readwrite', write, durability)
  }
  return {
    get: (owner, key) => inStore('readonly', (store) => store.get([owner, kind, key])),
    list: (owner) => inStore('readonly', (store) => store.getAll(under(owner, kind))),
    put: (owner, key, record) => update(owner, [[key, record]]),
    delete: (owner, key) => update(owner, [[key, undefined]]),
    update,
    clear: (owner) => inStore('readwrite', (store) => store.delete(under(owner, kind))),
  }
}

/** Forgets every record of a database, of every kind. */
export function removeRecords(owner: string): Promise<void> {
  return inStore('readwrite', (store) => store.delete(under(owner)))
}
