import { effectOf } from '@/sql/engine/effect'
import { attach, CHECKPOINT, READ_PAGE, readSetting } from '@/sql/engine/statements'
import { SqlError } from '@/sql/error'
import type { Location } from '@/sql/protocol/connection'
import { imageOf, type Image } from '../../storage/file-store'
import { eachBlock } from '../../storage/memory-store'
import { Mounts, type Mount } from '../../storage/mounts'
import type { Storage } from '../../storage/storage'
import { storageError } from '../../storage/storage-error'
import type { Pointer } from '../c-api/c-api'
import type { Database, Driver, Statement, UserDatabase } from '../driver'
import { refusal } from '../result-codes'
import { mayBeScanned, ScanHandle } from './scan-handle'
import { WasmBuild } from './wasm-build'
import { WasmHandle } from './wasm-handle'
import { instantiate } from './wasm-instance'

const WRITE_TRANSACTION = 2

/** A handle that lets go of its mount when it closes. */
class MountedHandle extends WasmHandle {
  constructor(
    build: WasmBuild,
    protected readonly mounts: Mounts,
    protected readonly mount: Mount,
    readOnly: boolean,
  ) {
    super(build, mount.name, readOnly)
  }

  protected override close(pointer: Pointer): void {
    super.close(pointer)
    this.mounts.release(this.mount)
  }
}

class WasmDatabase extends MountedHandle implements UserDatabase {
  /** SQLite syncs each commit itself. */
  readonly needsSave = false
  private scanner?: ScanHandle

  constructor(build: WasmBuild, mounts: Mounts, mount: Mount, readOnly: boolean) {
    super(build, mounts, mount, readOnly)
    build.watchTargets(this.pointer)
  }

  get commits(): number {
    return this.mount.commits
  }

  override prepare(text: string): Statement {
    try {
      return super.prepare(text)
    } catch (error) {
      if (!(error instanceof SqlError) || !mayBeScanned(error)) throw error
      return this.prepareScan(text, error)
    }
  }

  save(): void {}

  attach(other: UserDatabase, schema: string): void {
    if (!(other instanceof WasmDatabase)) {
      throw refusal('SQLITE_MISUSE', 'Only databases on the same driver can be attached.')
    }
    // An attachment is writable if its holder is, unless its URI says otherwise.
    const mode = other.readOnly ? '?mode=ro' : ''
    this.evaluate(attach(`file:${other.mount.name}${mode}`, schema))
  }

  image(): Image & Disposable {
    if (this.mount.wal.size > 0 && !this.readOnly) this.checkpoint()
    // While this statement has a row, its read lock keeps other handles from changing the file.
    const lock = this.compile(readSetting('page_count').text)
    try {
      lock.step()
      const image =
        this.mount.wal.size > 0 ? this.pageImage(Number(lock.value(0))) : imageOf(this.mount.main)
      return { ...image, [Symbol.dispose]: () => lock[Symbol.dispose]() }
    } catch (error) {
      lock[Symbol.dispose]()
      throw error
    }
  }

  protected override close(pointer: Pointer): void {
    this.scanner?.[Symbol.dispose]()
    super.close(pointer)
  }

  private prepareScan(text: string, error: SqlError): Statement {
    const scanner = (this.scanner ??= new ScanHandle(this.build, this.mount.name))
    scanner.shouldInterrupt = this.shouldInterrupt
    // Another handle would not see what this one has yet to commit.
    const current = this.build.api.sqlite3_txn_state(this.pointer, 0) !== WRITE_TRANSACTION
    return scanner.prepareFor(text, error, current && effectOf(text) === 'read')
  }

  private checkpoint(): void {
    try {
      this.evaluate(CHECKPOINT)
    } catch (error) {
      // An export must work with the storage full, and can read through the WAL.
      if (!(error instanceof SqlError) || error.code !== 'SQLITE_FULL') throw error
    }
  }

  /** The pages as SQLite sees them, wherever each is. */
  private pageImage(pageCount: number): Image {
    const pageSize = Number(this.evaluate(readSetting('page_size')))
    return {
      size: pageCount * pageSize,
      read: (into, at) => {
        using statement = this.compile(READ_PAGE.text)
        eachBlock(into, at, pageSize, (part, index, offset) => {
          statement.bind([BigInt(index + 1)])
          const page = statement.step() ? statement.value(0) : null
          if (!(page instanceof Uint8Array)) throw new Error(`Page ${index + 1} cannot be read.`)
          part.set(page.subarray(offset, offset + part.length))
        })
      },
    }
  }
}

class SqliteWasmDriver implements Driver {
  constructor(
    private readonly build: WasmBuild,
    private readonly mounts: Mounts,
  ) {}

  get heapBytes(): number {
    return this.build.heap.bytes.length
  }

  async open(location: Location, readOnly: boolean): Promise<UserDatabase> {
    const mount = await this.mounts.acquire(location).catch((error: unknown) => {
      throw storageError(error)
    })
    try {
      if (mount.users === 1 && mount.journal.size + mount.wal.size > 0) this.recover(mount)
      return new WasmDatabase(this.build, this.mounts, mount, readOnly)
    } catch (error) {
      this.mounts.release(mount)
      throw error
    }
  }

  /** Not the `""` database: this build decides to keep that in memory before any pragma can run. */
  openScratch(): Database {
    return new MountedHandle(this.build, this.mounts, this.mounts.acquireTemporary(), false)
  }

  /**
   * The first read rolls back a hot journal, and closing checkpoints a WAL. Neither needs the
   * schema, so this also serves the files that only sql.js can read.
   */
  private recover(mount: Mount): void {
    {
      using handle = new WasmHandle(this.build, mount.name, false)
      handle.evaluate(readSetting('schema_version'))
    }
    // What is left was not hot.
    mount.journal.truncate(0)
  }
}

export async function loadSqliteWasm(
  module: Promise<WebAssembly.Module>,
  storage: Storage,
): Promise<Driver> {
  const [wasm, mounts] = await Promise.all([module.then(instantiate), Mounts.create(storage)])
  return new SqliteWasmDriver(new WasmBuild(wasm, mounts), mounts)
}
