import { converter, typeOfExisting, type Converter } from '@/sql/dumps/rows/convert'
import type { DumpColumn, DumpName, DumpSchema, DumpTable } from '@/sql/dumps/schema/model'
import type { Surroundings } from '@/sql/dumps/sqlite/expression'
import { Names } from '@/sql/dumps/sqlite/names'
import { isCancelled, SqlError } from '@/sql/error'
import { foldName } from '@/sql/quote'
import type { Connection } from '../../../connections/connection'
import type { DumpFile } from '../../readers/dump'

/** SQLite's message where it will not take a statement. A fault of any other kind is thrown. */
export function refusalOf(work: () => unknown): string | undefined {
  try {
    work()
    return undefined
  } catch (error) {
    const refused = error instanceof SqlError && /^SQLITE_(?:ERROR|CONSTRAINT)$/.test(error.code)
    if (!refused || isCancelled(error)) throw error
    return error.message
  }
}

/** How a dump's names and values are to be stored in one database. */
export class Destination {
  readonly names: Names
  private readonly times: ReadonlySet<string>

  constructor(
    readonly connection: Connection,
    readonly dump: DumpFile,
    readonly schema: DumpSchema,
    /** Other files of the import may bring the tables that this one refers to. */
    readonly amongOthers: boolean,
  ) {
    this.names = new Names(schema, this.namesInUse())
    const columns = schema.tables.flatMap((table) => table.columns)
    this.times = new Set(
      columns.filter(({ type }) => type.kind.endsWith('time')).map(({ name }) => name),
    )
  }

  namesInUse(): Set<string> {
    const objects = this.connection.catalog.objects().filter(({ schema }) => schema === 'main')
    return new Set(objects.map(({ name }) => foldName(name)))
  }

  /** For the expressions of one table or view. */
  around(home: DumpName): Surroundings {
    return {
      times: this.times,
      relation: (path) => {
        const name = { ...home, schema: path.at(-2) ?? home.schema, name: path.at(-1) ?? '' }
        // The table that has a partition's rows has those of the others too.
        return this.schema.table(name)?.partitionOf ? undefined : this.names.of(name)
      },
    }
  }

  converterOf(table: DumpName, { name, type, wide = false }: DumpColumn): Converter {
    const { listing, dialect } = this.schema
    const said = new Set<string>()
    return converter(type, wide, {
      bytesOf: dialect.spelledBytes ?? this.dump.encode,
      remark: (text) => {
        if (!said.has(text)) listing.changed(text, this.schema.label(table, name))
        said.add(text)
      },
    })
  }

  /** Those of the database's own table. Where the dump defines it too, that says how to read them. */
  existingColumns(name: string, defined: DumpTable | undefined): DumpColumn[] {
    if (!this.namesInUse().has(foldName(name))) {
      throw new Error(
        `Neither the dump nor the database defines the table ${name}. Import its schema first`,
      )
    }
    return this.connection.catalog.table({ schema: 'main', name }).columns.map((column) => {
      const own = defined?.columns.find((each) => foldName(each.name) === foldName(column.name))
      return {
        name: column.name,
        type:
          own && column.affinity !== 'text'
            ? own.type
            : typeOfExisting(column, this.schema.dialect),
        notNull: false,
        numbered: false,
        generated: column.generated && { expression: [], stored: false },
      }
    })
  }
}
