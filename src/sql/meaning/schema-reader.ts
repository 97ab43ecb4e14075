import { parseHead, parseIndex } from '../ddl/parse-create'
import { parseTable } from '../ddl/parse-table'
import { findObject, ownerOf, type StoredObject } from '../ddl/stored-objects'
import { allConstraints, ofKind } from '../ddl/syntax'
import { foldName } from '../quote'
import type { TableRef } from '../schema'
import { isKeyword } from '../tokens'
import { fullTextContent, wordListContent } from './full-text'
import { fact, type Meaning } from './meaning'
import { fieldNamed, findColumn, shownFields, type Field, type Relation } from './name-scope'
import { readTrigger } from './read-trigger'
import { SelectReader } from './select-reader'
import type { StoredTable } from './stored-table'
import { tokenTree } from './token-tree'

/** Reads what each definition means in one state of the schema. */
export class SchemaReader {
  private readonly views = new Map<StoredObject, readonly Field[]>()

  constructor(
    private readonly objects: readonly StoredObject[],
    /** Undefined where nothing has that name. A function such as `json_each` has columns too. */
    private readonly storedTable: (table: TableRef) => StoredTable | undefined,
    /** A view that is being edited: what its columns show is the user's own choice. */
    private readonly edited?: TableRef,
  ) {}

  meaningOf(object: StoredObject): Meaning {
    return this.read(object).meaning
  }

  /** The columns of `table` that a view or trigger joins by NATURAL or USING. */
  joinedColumns(object: StoredObject, table: TableRef): string[] {
    const ids = this.read(object).joinedByName.map((origin) => origin.id)
    const { fields } = this.relation(table)
    return fields.filter(({ origin }) => ids.includes(origin.id)).map((field) => field.name)
  }

  private read(object: StoredObject): SelectReader {
    const reader = this.readerOf(object)
    const owner = (): Relation => this.relation(ownerOf(this.objects, object))
    if (object.kind === 'view') this.readView(reader, object)
    else if (object.kind === 'trigger') readTrigger(reader, object.sql, owner())
    else if (object.kind === 'index') {
      const { table } = parseIndex(object.sql)
      const nodes = tokenTree(object.sql).filter(({ start }) => start >= table.end)
      reader.expression(nodes, { relations: [owner()] })
    } else if (parseHead(object.sql).kind === 'table') this.readKeys(reader.meaning, object)
    else this.readFullText(reader.meaning, object)
    return reader
  }

  private readerOf(object: StoredObject): SelectReader {
    return new SelectReader(`${object.kind} ${object.schema} ${object.name}`, (names) => {
      const [name = '', named] = names.toReversed()
      // Only a temporary object sees other schemas than its own.
      if (object.schema !== 'temp') return this.relation({ schema: object.schema, name })
      const schema = named ?? ownerOf(this.objects, { ...object, kind: 'view', owner: name }).schema
      return this.relation({ schema, name })
    })
  }

  private relation(ref: TableRef): Relation {
    const view = findObject(this.objects, ref, 'view')
    if (!view) return { fields: [], ...this.storedTable(ref), name: ref.name }
    if (!this.views.has(view)) {
      // A view may name itself.
      this.views.set(view, [])
      this.views.set(view, this.readView(this.readerOf(view), view))
    }
    const fields = this.views.get(view) ?? []
    if (!this.edited || view !== findObject(this.objects, this.edited, 'view')) {
      return { name: ref.name, fields }
    }
    const own = fields.map(({ name }) => ({
      name,
      origin: { id: foldName(`edited ${name}`), label: `${view.name}.${name}` },
    }))
    return { name: ref.name, fields: own }
  }

  private readView(reader: SelectReader, view: StoredObject): readonly Field[] {
    const { name } = parseHead(view.sql)
    const nodes = tokenTree(view.sql).filter(({ start }) => start >= name.end)
    const fields = reader.select(nodes.slice(nodes.findIndex((node) => isKeyword(node, 'AS')) + 1))
    if (nodes[0]?.inside) return reader.listed(nodes[0].inside, fields)
    // Of two columns with one name, the first keeps it.
    for (const field of fields) {
      const first = fieldNamed(fields, field.name)?.origin ?? field.origin
      const place = fact`${field.origin}`.id
      const id = first === field.origin ? 'first' : 'repeated'
      const words = `its column ${field.name} is ${first.label}`
      if (!reader.meaning.has(place)) reader.meaning.set(place, [{ id, words }])
    }
    return fields
  }

  /** A foreign key that lists no parent columns refers to whichever are the primary key. */
  private readKeys(meaning: Meaning, table: StoredObject): void {
    const keys = ofKind(allConstraints(parseTable(table.sql)), 'foreign key')
    for (const [place, { parent, parentColumns }] of keys.entries()) {
      const { primaryKey = [] } = this.storedTable({ ...table, name: parent.name }) ?? {}
      if (parentColumns || primaryKey.length === 0) continue
      const key = {
        id: JSON.stringify(primaryKey.map(({ origin }) => origin.id)),
        label: primaryKey.map(({ origin }) => origin.label).join(', '),
      }
      meaning.set(place, [fact`its foreign key refers to ${key}`])
    }
  }

  private readFullText(meaning: Meaning, table: StoredObject): void {
    const content = fullTextContent(table.sql) ?? wordListContent(table.sql)
    if (!content?.table) return
    const ref = { schema: table.schema, name: content.table }
    const exists = findObject(this.objects, ref, 'table') ?? findObject(this.objects, ref, 'view')
    const words = exists ? `it reads ${ref.name}` : `it finds no table ${ref.name}`
    meaning.set('table', [{ id: String(exists !== undefined), words }])
    const relation = this.relation(ref)
    const all = shownFields(relation).map((field) => field.name)
    const names = [...content.keys, ...(content.columns ?? all)]
    const facts = names.map((name, index) => {
      const origin = findColumn([relation], name)
      const position = index - content.keys.length + 1
      const label = content.columns || position < 1 ? `its ${name}` : `its column ${position}`
      const subject = { id: String(index), label }
      return origin ? fact`${subject} is ${origin}` : fact`it finds no column ${name}`
    })
    meaning.set('columns', facts)
  }
}
