import {
  CONNECTION_SETUP,
  detach,
  readSetting,
  SCRATCH_SETUP,
  TOLERATE_SCHEMA,
} from '@/sql/engine/statements'
import { SqlError } from '@/sql/error'
import type { ConnectionState, Location, OpenOptions } from '@/sql/protocol/connection'
import { sameName } from '@/sql/quote'
import type { Driver, Statement, UserDatabase } from '../drivers/driver'
import { refusal } from '../drivers/result-codes'
import type { Image } from '../storage/file-store'
import { SchemaCatalog } from './catalog'
import { ChangeLog } from './change-log'
import type { Catalog, Connection } from './connection'
import type { RunningJob } from './running-job'
import { schemaNames } from './schema-objects'
import type { SqlRunner } from './sql-runner'
import { DatabaseRunner } from './database-runner'

/** What a connection says of itself that does not change while it is open. */
type FixedState = Pick<ConnectionState, 'cancel' | 'storage' | 'schemaFault'>

interface Reader {
  readonly release: () => void
  readonly statement?: Statement
}

type Resource = new (connection: Connection) => Disposable

export class OpenConnection extends DatabaseRunner<UserDatabase> implements Connection, Disposable {
  readonly location: Location
  readonly log: ChangeLog
  /** The connections that this one has attached, by schema name. */
  readonly attachments = new Map<string, OpenConnection>()
  /** The connections that have attached this one. */
  readonly holders = new Set<OpenConnection>()
  /** The request whose cancel interrupts this connection's statements. */
  job?: RunningJob
  /** The request that began the latest transaction. */
  private transactionJob?: RunningJob
  private schemaCatalog = new SchemaCatalog(this)
  private scratchRunner?: DatabaseRunner
  private readonly readers = new Set<Reader>()
  private readonly resources = new Map<Resource, Disposable>()

  /** A service may keep this across a change of schema. */
  readonly catalog: Catalog = {
    objects: () => this.schemaCatalog.objects(),
    table: (table) => this.schemaCatalog.table(table),
  }

  private constructor(
    readonly id: string,
    readonly driver: Driver,
    database: UserDatabase,
    private readonly options: OpenOptions,
    private readonly fixed: FixedState,
  ) {
    super(database)
    this.location = options.location
    this.log = new ChangeLog(database, () => this.forgetSchema())
  }

  /** Where a part of the schema is malformed, the rest is opened read-only. */
  static async open(
    id: string,
    driver: Driver,
    wanted: OpenOptions,
    fixed: FixedState,
  ): Promise<OpenConnection> {
    const readOnly = wanted.readOnly || wanted.location.kind === 'dropped'
    const database = await driver.open(wanted.location, readOnly)
    const connection = new OpenConnection(id, driver, database, { ...wanted, readOnly }, fixed)
    try {
      connection.start()
      return connection
    } catch (error) {
      database[Symbol.dispose]()
      const partly =
        error instanceof SqlError && /^malformed database schema \(/.test(error.message)
      if (!partly || fixed.schemaFault) throw error
      const damaged = { ...fixed, schemaFault: error.message }
      return OpenConnection.open(id, driver, { ...wanted, readOnly: true }, damaged)
    }
  }

  get state(): ConnectionState {
    return {
      ...this.fixed,
      driver: this.options.driver,
      location: this.location.kind,
      readOnly: this.options.readOnly,
      inTransaction: this.database.inTransaction,
      foreignKeys: this.first(readSetting('foreign_keys'))?.[0] === 1n,
      attached: [...this.attachments].map(([schema, { id }]) => ({ schema, connection: id })),
    }
  }

  get scratch(): SqlRunner {
    if (this.scratchRunner) return this.scratchRunner
    const runner = new DatabaseRunner(this.driver.openScratch())
    runner.database.shouldInterrupt = this.database.shouldInterrupt
    for (const setting of SCRATCH_SETUP) runner.run(setting)
    return (this.scratchRunner = runner)
  }

  /** This connection and every other that can see one of the files that it sees. */
  get linked(): Set<OpenConnection> {
    const files = [this, ...this.attachments.values()]
    return new Set(files.flatMap((file) => [file, ...file.holders]))
  }

  holdReader(release: () => void, statement?: Statement): Disposable {
    const reader = { release, statement }
    this.readers.add(reader)
    return { [Symbol.dispose]: () => void this.readers.delete(reader) }
  }

  releaseReaders(except?: Statement): void {
    if (this.readers.size === 0) return
    for (const reader of [...this.readers]) {
      if (except && reader.statement === except) continue
      if (this.readers.delete(reader)) reader.release()
    }
  }

  /** Forgets the attachments that a typed DETACH has ended. */
  pruneAttachments(): void {
    if (this.attachments.size === 0) return
    const schemas = schemaNames(this)
    for (const schema of this.attachments.keys()) if (!schemas.includes(schema)) this.unlink(schema)
  }

  forgetSchema(): void {
    this.schemaCatalog = new SchemaCatalog(this)
  }

  image(): Image & Disposable {
    if (this.database.inTransaction) {
      throw refusal('SQLITE_BUSY', 'A transaction is open. Commit it or roll it back first.')
    }
    this.releaseReaders()
    return this.database.image()
  }

  resource<Type extends Disposable>(kind: new (connection: Connection) => Type): Type {
    const resource = (this.resources.get(kind) as Type | undefined) ?? new kind(this)
    this.resources.set(kind, resource)
    return resource
  }

  attach(peer: OpenConnection, schema: string): void {
    // Two handles on one file within one transaction would wait for each other's locks.
    if (peer === this) throw refusal('SQLITE_ERROR', 'A database cannot be attached to itself.')
    if (peer.holders.has(this)) throw refusal('SQLITE_ERROR', 'That database is attached already.')
    if (schema.trim() === '') throw refusal('SQLITE_ERROR', 'An attached database needs a name.')
    this.database.attach(peer.database, schema)
    this.attachments.set(schema, peer)
    peer.holders.add(this)
  }

  detach(schema: string): void {
    if (this.database.inTransaction) {
      const message = `"${schema}" is attached to a database with an open transaction. Commit it or roll it back first.`
      throw refusal('SQLITE_BUSY', message)
    }
    this.run(detach(schema))
    for (const each of this.attachments.keys()) if (sameName(each, schema)) this.unlink(each)
  }

  [Symbol.dispose](): void {
    using _database = this.database
    try {
      // Resources go first, so that no spool is finished only to be thrown away.
      for (const resource of [...this.resources.values()].reverse()) resource[Symbol.dispose]()
      this.releaseReaders()
    } finally {
      this.resources.clear()
      for (const schema of this.attachments.keys()) this.unlink(schema)
      this.scratchRunner?.database[Symbol.dispose]()
    }
  }

  protected override keptWrite(): void {
    // A request that began the transaction can still roll it back.
    if (this.transactionJob !== this.job || !this.database.inTransaction) this.job?.wrote()
  }

  private start(): void {
    const { schemaFault } = this.fixed
    if (schemaFault) this.run(TOLERATE_SCHEMA)
    for (const setting of CONNECTION_SETUP) this.run(setting)
    // To a build without UTF-16, such a file's names are full of NULs.
    if (this.catalog.objects().some(({ name }) => name.includes('\0')) && schemaFault) {
      throw refusal('SQLITE_CORRUPT', schemaFault)
    }
    this.database.shouldInterrupt = () => this.job?.shouldInterrupt() ?? false
    let commits = 0
    this.database.observer = {
      starting: (statement) => {
        this.makeWayFor(statement)
        commits = this.database.commits
        if (statement.effect === 'begin' && !this.database.inTransaction)
          this.transactionJob = this.job
      },
      finished: (statement, failed) => {
        this.log.finished(statement, failed)
        if (statement.effect !== 'read' && this.database.commits > commits) this.keptWrite()
      },
    }
  }

  /** A reader of a linked connection holds a lock that would refuse the commit. */
  private makeWayFor(statement: Statement): void {
    if (statement.effect === 'read' || statement.effect === 'begin') return
    if (this.attachments.size + this.holders.size === 0) return this.releaseReaders(statement)
    for (const connection of this.linked) connection.releaseReaders(statement)
  }

  private unlink(schema: string): void {
    this.attachments.get(schema)?.holders.delete(this)
    this.attachments.delete(schema)
  }
}
