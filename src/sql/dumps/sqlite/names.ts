import { freeName } from '../../formats/unique-names'
import { foldName } from '../../quote'
import { idOf, type DumpName, type DumpSchema } from '../schema/model'

/** SQLite has one schema for a file, in which case does not count and indexes share the names. */
export class Names {
  private readonly given = new Map<string, string>()
  private readonly taken = new Set<string>()

  /** `existing` holds the folded names of the database's own objects. */
  constructor(
    private readonly schema: DumpSchema,
    private readonly existing: ReadonlySet<string>,
  ) {
    const all = new Map<string, DumpName>(
      [...schema.borrowed, ...schema.relations].filter(
        ([id, name]) =>
          !schema.table(name)?.partitionOf &&
          (schema.relations.has(id) || !schema.discarded.has(id)),
      ),
    )
    const homes = new Map<string, Set<string>>()
    for (const name of all.values()) {
      const found = homes.get(foldName(name.name)) ?? new Set()
      homes.set(foldName(name.name), found.add(idOf({ ...name, name: '' })))
    }
    const isShared = (name: DumpName): boolean => (homes.get(foldName(name.name))?.size ?? 0) > 1
    // Those that keep their names choose first.
    for (const name of [...all.values()].sort((a, b) => +isShared(a) - +isShared(b))) {
      const long = this.prefixed(name)
      const wasPrefixed = !schema.relations.has(idOf(name)) && existing.has(foldName(long))
      const wanted = (isShared(name) || wasPrefixed ? long : name.name).replace(/^sqlite_/i, '_$&')
      const ours = freeName(wanted, this.taken)
      this.taken.add(foldName(ours))
      this.given.set(idOf(name), ours)
      if (ours !== name.name) {
        const from = [name.schema, name.name].filter(Boolean).join('.')
        schema.listing.changed('Tables and views have new names', `${from} → ${ours}`)
      }
    }
    const schemas = new Set(
      [...all.values()].map((name) => [name.database, name.schema].filter(Boolean).join('.')),
    )
    if (schemas.size < 2) return
    for (const each of schemas) schema.listing.changed('Several schemas are now one', each)
  }

  /** Undefined for what the dump neither defines nor fills. */
  of(name: DumpName): string | undefined {
    const parent = this.schema.table(name)?.partitionOf
    return parent ? this.of(parent) : this.given.get(idOf(name))
  }

  /** The names of the database's own tables and views that the dump drops. */
  get replaced(): string[] {
    return [...this.schema.dropped.values()]
      .filter((name) => !this.schema.table(name)?.partitionOf)
      .map((name) => this.of(name) ?? name.name)
      .filter((name) => this.existing.has(foldName(name)))
  }

  /** `inUse` tells whether the database has the name now. */
  forIndex(table: string, own: string, inUse: ReadonlySet<string>): string {
    const taken = new Set([...this.taken, ...inUse])
    const isFree = !taken.has(foldName(own)) && !/^sqlite_/i.test(own)
    const name = isFree ? own : freeName(`${table}_${own}`, taken)
    this.taken.add(foldName(name))
    return name
  }

  private prefixed({ database, schema, name }: DumpName): string {
    const prefix = schema === this.schema.dialect.defaultSchema ? database : schema
    return prefix ? `${prefix}_${name}` : name
  }
}
