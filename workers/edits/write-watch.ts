import {
  selectAbandoned,
  selectColumns,
  selectIfHolding,
  selectParent,
  type Link,
} from '@/sql/edits/foreign-keys'
import type { Reach } from '@/sql/edits/reach'
import { temporaryTrigger } from '@/sql/edits/temporary'
import { LINES_AFTER, selectUnmatched, WriteLog } from '@/sql/edits/write-log'
import { identityOf } from '@/sql/identity'
import { shapeOf } from '@/sql/rows/shape'
import type { TableInfo } from '@/sql/schema'
import { sameCell, type Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import type { StatementCache } from '../rows/statement-cache'
import { TemporaryObjects } from './temporary-objects'
import { TrackedRows, type TrackedRow } from './tracked-rows'

type Values = readonly Value[]

/** What a statement did to its own row. */
export interface OwnWrite {
  readonly table: TableInfo
  readonly row: TrackedRow
  readonly from?: Values
  readonly to?: Values
}

/** A foreign key that is broken, and the write that broke it. */
export interface BrokenKey<Cause> {
  readonly link: Link
  readonly cause: Cause
  /** Which end was written. */
  readonly end: 'parent' | 'child'
  /** How many rows were given a parent that is not there. */
  readonly rows: number
}

/** A child whose parent has gone, or has another key. Under RESTRICT it has no `values`. */
interface Stranded<Cause> {
  readonly link: Link
  readonly cause: Cause
  readonly row: TrackedRow
  readonly values?: Values
}

/**
 * Sees what statements do through triggers and cascades, and checks foreign keys at the end.
 * SQLite only counts violations: deleting an old orphan cancels a new one, a nested RELEASE checks
 * nothing, and a child is content with any row that takes its parent's key.
 */
export class WriteWatch<Cause> {
  readonly rows = new TrackedRows()
  /** The logged tables into which the last statement inserted. */
  readonly insertedInto = new Set<TableInfo>()
  private readonly log: WriteLog
  private readonly objects: TemporaryObjects
  private readonly logged = new Set<TableInfo>()
  private readonly stranded: Stranded<Cause>[] = []
  /** For each statement that added lines to the log, the number of its last, and its cause. */
  private readonly lastLines: number[] = []
  private readonly causes: Cause[] = []

  /** `tracked` has the tables whose rows the caller needs to follow. */
  constructor(
    connection: Connection,
    private readonly statements: StatementCache,
    reach: Reach,
    readonly links: readonly Link[],
    tracked: ReadonlySet<TableInfo>,
  ) {
    this.log = new WriteLog(reach)
    this.objects = new TemporaryObjects(connection)
    const mayStrand = links.filter(({ parent, key }) => reach.vacates(parent, key.parentColumns))
    for (const table of new Set([...tracked, ...mayStrand.map(({ child }) => child)])) {
      const takesTriggers = table.kind === 'table' && shapeOf(table).key.length > 0
      if (!takesTriggers || !reach.tables.get(table)?.indirect) continue
      this.logged.add(table)
      this.log.followRows(table, tracked.has(table))
    }
    for (const link of links) this.log.watchKey(link)
    if (this.log.events.length > 0) this.objects.create([this.log.table])
    this.createTriggers()
  }

  /** Called before foreign keys are deferred, which also switches RESTRICT off. */
  expectDeferral(): void {
    for (const link of this.links) if (!link.unenforced) this.log.watchDeferredKey(link)
    this.createTriggers()
  }

  /** Called after each statement that succeeds. Gives the number of lines that it logged. */
  afterWrite(cause: Cause, own?: OwnWrite): number {
    this.insertedInto.clear()
    if (own && !this.logged.has(own.table)) this.applyOwn(own)
    if (this.log.events.length === 0) return 0
    const first = this.lastLines.at(-1) ?? 0
    const lines = this.statements.bound({ text: LINES_AFTER.text, values: [BigInt(first)] })
    const afterwards: (() => void)[] = []
    let last = first
    while (lines.step()) {
      const [line, position, ...values] = lines.row()
      last = Number(line)
      const later = this.read(Number(position), values, cause, own)
      if (later) afterwards.push(later)
    }
    for (const work of afterwards) work()
    if (last === first) return 0
    this.lastLines.push(last)
    this.causes.push(cause)
    return last - first
  }

  /** `isSettled` tells the children that the user has deleted, or given a parent, under this key. */
  brokenKey(isSettled: (row: TrackedRow, link: Link) => boolean): BrokenKey<Cause> | undefined {
    for (const { link, cause, row, values } of this.stranded) {
      const holds = (key: Values | undefined, held: Values): boolean =>
        key !== undefined && this.statements.first(selectIfHolding(link, held, key)) !== undefined
      if (isSettled(row, link) || (values && !holds(row.key, values))) continue
      if (link.unenforced && values && !this.hasParent(link, values)) continue
      return { link, cause, end: 'parent', rows: 0 }
    }
    return this.orphans('unmatched') ?? this.orphans('vacated')
  }

  /** Whether a row that was an orphan already has been updated since `expectDeferral`. */
  rewroteOrphan(): boolean {
    return this.orphans('rewritten') !== undefined
  }

  finish(): void {
    this.objects.drop()
  }

  private createTriggers(): void {
    this.objects.create(this.log.takeTriggers().map(temporaryTrigger))
  }

  private applyOwn({ table, row, from, to }: OwnWrite): void {
    if (from === to) return
    if (from) this.rows.deleted(table, from)
    if (to) this.rows.inserted(table, to, row)
  }

  /** Gives what must wait until all the rows are tracked to where the statement left them. */
  private read(
    position: number,
    values: Values,
    cause: Cause,
    own?: OwnWrite,
  ): (() => void) | undefined {
    const event = this.log.events[position]
    if (!event || event.kind === 'unmatched' || event.kind === 'rewritten') return undefined
    if ('link' in event) {
      const { link } = event
      if (event.kind === 'vacated')
        return () => this.strand(link, values.slice(0, link.key.columns.length), cause)
      const row = this.rows.at(link.child, values.slice(0, this.keyLength(link.child)))
      this.stranded.push({ link, cause, row })
      return undefined
    }
    const { kind, table } = event
    const length = this.keyLength(table)
    const key = values.slice(0, length)
    if (kind === 'rival') return () => this.forgetIfGone(table, key)
    if (kind === 'deleted') this.rows.deleted(table, key)
    else if (kind === 'moved') this.rows.moved(table, key, values.slice(length, 2 * length))
    else {
      this.insertedInto.add(table)
      const isOwn = own?.table === table && !own.from && sameKey(key, own.to)
      this.rows.inserted(table, key, isOwn ? own.row : undefined)
    }
    return undefined
  }

  private strand(link: Link, values: Values, cause: Cause): void {
    const length = this.keyLength(link.child)
    for (const key of this.statements.all(selectAbandoned(link, values)))
      this.stranded.push({
        link,
        cause,
        values,
        row: this.rows.at(link.child, key.slice(0, length)),
      })
  }

  private hasParent({ parent, key }: Link, values: Values): boolean {
    return this.statements.first(selectParent(shapeOf(parent), key, values)) !== undefined
  }

  private forgetIfGone(table: TableInfo, key: Values): void {
    const shape = shapeOf(table)
    const names = shape.key.map((part) => part.name)
    if (!this.statements.first(selectColumns(shape, names, key))) this.rows.deleted(table, key)
  }

  private keyLength(table: TableInfo): number {
    const identity = identityOf(table)
    return identity.kind === 'key' ? identity.key.length : 0
  }

  /** The first line of this kind whose values a child holds and no parent has. */
  private orphans(kind: 'unmatched' | 'vacated' | 'rewritten'): BrokenKey<Cause> | undefined {
    if (this.lastLines.length === 0) return undefined
    for (const [position, event] of this.log.events.entries()) {
      if (event.kind !== kind || !('link' in event) || event.link.unenforced) continue
      const { link } = event
      const lines = this.statements.bound(selectUnmatched(position, link))
      while (lines.step()) {
        const [line, ...values] = lines.row()
        if (!this.statements.first(selectAbandoned(link, values))) continue
        let rows = 1
        while (lines.step()) rows++
        const cause = this.causes[this.lastLines.findIndex((last) => last >= Number(line))] as Cause
        return { link, cause, end: kind === 'vacated' ? 'parent' : 'child', rows }
      }
    }
    return undefined
  }
}

function sameKey(a: Values, b: Values | undefined): boolean {
  return b !== undefined && a.every((value, at) => sameCell(value, b[at] ?? null))
}
