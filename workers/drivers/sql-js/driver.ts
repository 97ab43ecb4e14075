import type { Database as SqlJsObject } from 'sql.js'
import { traitsOf } from '@/sql/drivers'
import {
  LAST_INSERT_ID,
  limitPages,
  QUERY_ONLY,
  readSetting,
  TOTAL_CHANGES,
  TRANSACTION_PROBE,
} from '@/sql/engine/statements'
import type { SqlError } from '@/sql/error'
import type { Location } from '@/sql/protocol/connection'
import { imageOf, type Image, type SyncFile } from '../../storage/file-store'
import { MemoryFile } from '../../storage/memory-store'
import { overwriteFile } from '../../storage/overwrite'
import type { Storage } from '../../storage/storage'
import { storageError } from '../../storage/storage-error'
import { OK, type Pointer } from '../c-api/c-api'
import type { Database, Driver, DriverContext, Statement, UserDatabase } from '../driver'
import { Handle } from '../c-api/handle'
import { refusal } from '../result-codes'
import { loadSqlJsBuild, type SqlJsBuild } from './sql-js-build'

const MAX_BYTES = traitsOf('sql.js').maxBytes
const MB = 2 ** 20
const HEADER_BYTES = 100
const LIMIT = `UTF-16 and FTS3/4 databases are held in memory, up to ${MAX_BYTES / MB} MB.`

class SqlJsHandle extends Handle {
  private lastIdQuery?: Statement

  constructor(
    build: SqlJsBuild,
    protected readonly object: SqlJsObject,
    readOnly: boolean,
  ) {
    super(build, (object as SqlJsObject & { db: Pointer }).db, readOnly)
  }

  /** There is no `sqlite3_get_autocommit` here, so this compiles what a transaction forbids. */
  get inTransaction(): boolean {
    const { api, heap } = this.build
    heap.stage(TRANSACTION_PROBE.text)
    const result = api.sqlite3_prepare_v2(this.pointer, heap.staged, -1, heap.out, 0)
    if (result !== OK) return heap.text(api.sqlite3_errmsg(this.pointer)).includes('transaction')
    api.sqlite3_finalize(heap.getInt(heap.out))
    return false
  }

  get lastInsertId(): bigint {
    const query = (this.lastIdQuery ??= this.compile(LAST_INSERT_ID.text))
    query.step()
    const id = query.value(0) as bigint
    query.reset()
    return id
  }

  get totalChanges(): bigint {
    return this.evaluate(TOTAL_CHANGES) as bigint
  }

  protected close(): void {
    this.object.close()
  }
}

interface Files {
  readonly main: SyncFile
  readonly journal: SyncFile
}

function readWhole(file: SyncFile): Uint8Array {
  const image = imageOf(file)
  if (image.size > MAX_BYTES) {
    throw refusal('SQLITE_TOOBIG', `This file is ${Math.ceil(image.size / MB)} MB. ${LIMIT}`)
  }
  const bytes = new Uint8Array(image.size)
  image.read(bytes, 0)
  return bytes
}

/** A database in memory, whose file is brought up to date after each request that commits. */
class SqlJsDatabase extends SqlJsHandle implements UserDatabase {
  commits = 0
  private written = false
  private captured?: Uint8Array

  constructor(
    build: SqlJsBuild,
    private readonly files: Files,
    readOnly: boolean,
  ) {
    super(build, new build.Database(readWhole(files.main)), readOnly)
    if (readOnly) this.evaluate(QUERY_ONLY)
  }

  get needsSave(): boolean {
    return this.captured !== undefined || (this.written && !this.inTransaction)
  }

  override starting(statement: Statement): void {
    // Once a transaction has written, sql.js cannot export what was committed before it.
    if (statement.effect === 'begin') this.capture()
    if (!statement.readOnly && !this.readOnly) {
      if (!this.written) this.limitGrowth()
      this.written = true
    }
    super.starting(statement)
  }

  override lastError(statement?: string): SqlError {
    const error = super.lastError(statement)
    if (error.code !== 'SQLITE_FULL') return error
    return refusal(error.code, `The database is full, so the write was undone. ${LIMIT}`, statement)
  }

  save(): void {
    this.capture()
    const bytes = this.captured
    if (!bytes) return
    const read = (into: Uint8Array, at: number): void =>
      into.set(bytes.subarray(at, at + into.length))
    const { main, journal } = this.files
    if (overwriteFile(main, journal, { size: bytes.length, read })) this.commits++
    this.captured = undefined
  }

  image(): Image & Disposable {
    this.save()
    return { ...imageOf(this.files.main), [Symbol.dispose]() {} }
  }

  attach(): void {
    throw refusal('SQLITE_MISUSE', 'A database on sql.js cannot have another attached.')
  }

  protected override close(): void {
    super.close()
    this.files.main.close()
    this.files.journal.close()
  }

  /** A database that outgrew the limit could not be opened again. */
  private limitGrowth(): void {
    const { observer } = this
    // The observer is about to hear of the user's statement, and this is no part of it.
    this.observer = undefined
    try {
      this.evaluate(limitPages(MAX_BYTES / Number(this.evaluate(readSetting('page_size')))))
    } finally {
      this.observer = observer
    }
  }

  private capture(): void {
    if (!this.written || this.inTransaction) return
    const bytes = this.object.export()
    if (bytes.length >= HEADER_BYTES) this.restoreHeader(bytes)
    this.captured = bytes
    this.written = false
  }

  /** An export is a backup, which resets the journal mode and the counters in the header. */
  private restoreHeader(bytes: Uint8Array): void {
    const old = new Uint8Array(HEADER_BYTES)
    const stored = imageOf(this.files.main)
    if (stored.size >= HEADER_BYTES) {
      stored.read(old, 0)
      // The change counter, and the copy of it that vouches for the page count.
      bytes.set(old.subarray(24, 28), 24)
      bytes.set(old.subarray(24, 28), 92)
      bytes.set(old.subarray(96, 100), 96)
    }
    const schemaVersion = Number(this.evaluate(readSetting('schema_version')))
    new DataView(bytes.buffer, bytes.byteOffset).setUint32(40, schemaVersion)
    if (this.evaluate(readSetting('journal_mode')) === 'wal') bytes.fill(2, 18, 20)
  }
}

class SqlJsDriver implements Driver {
  constructor(
    private readonly build: SqlJsBuild,
    private readonly storage: Storage,
    private readonly recover: (location: Location) => Promise<void>,
  ) {}

  get heapBytes(): number {
    return this.build.heap.bytes.length
  }

  async open(location: Location, readOnly: boolean): Promise<UserDatabase> {
    const opened: SyncFile[] = []
    try {
      return new SqlJsDatabase(this.build, await this.openFiles(location, opened), readOnly)
    } catch (error) {
      for (const file of opened) file.close()
      throw storageError(error)
    }
  }

  openScratch(): Database {
    return new SqlJsHandle(this.build, new this.build.Database(), false)
  }

  private async openFiles(location: Location, opened: SyncFile[]): Promise<Files> {
    if (location.kind === 'temporary') return { main: new MemoryFile(), journal: new MemoryFile() }
    if (location.kind === 'dropped') {
      return { main: await this.storage.openBlob(location.file), journal: new MemoryFile() }
    }
    const open = async (suffix: string): Promise<SyncFile> => {
      const file = await this.storage.store.open(location.path + suffix)
      opened.push(file)
      return file
    }
    const files = { main: await open(''), journal: await open('-journal') }
    const wal = await open('-wal')
    if (files.journal.getSize() + wal.getSize() > 0) await this.recover(location)
    if (wal.getSize() > 0) {
      throw refusal('SQLITE_FULL', "There is no room in the browser's storage to apply the WAL.")
    }
    wal.close()
    return files
  }
}

export async function loadSqlJs(
  module: WebAssembly.Module,
  { storage, recover }: DriverContext,
): Promise<Driver> {
  return new SqlJsDriver(await loadSqlJsBuild(module), storage, recover)
}
