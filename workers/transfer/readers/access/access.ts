import { isCancelled, toError } from '@/sql/error'
import type { InputFile } from '../../input/input-file'
import { listed } from '../../limits'
import type { DatabaseTable, FileDatabase } from '../file-database'
import { readDefinition, type Definition } from './definition'
import { Pages } from './pages'
import { readRelations, RELATION_COLUMNS } from './relations'
import { namedRows, openRows } from './rows'
import { isReadable } from './values'

const CATALOG_PAGE = 2
const TABLE = 1
const TEXT = 10
const SYSTEM_FLAGS = 0x80000002
/** What has no form in SQLite, by its types in MSysObjects. */
const OTHER_OBJECTS = {
  'Linked tables': [4, 6],
  Queries: [5],
  Forms: [-32768],
  Reports: [-32764],
  Macros: [-32766],
  Modules: [-32761],
}

interface CatalogEntry {
  readonly name: string
  readonly type: number
  readonly page: number
  /** Access's own, or deleted. */
  readonly internal: boolean
}

async function readCatalog(pages: Pages): Promise<CatalogEntry[]> {
  const catalog = await readDefinition(pages, CATALOG_PAGE)
  const rows = await namedRows(pages, catalog, ['Id', 'Name', 'Type', 'Flags'])
  return rows.map(({ Id, Name, Type, Flags }) => ({
    name: String(Name),
    type: Number(Type),
    page: Number(Id) & 0xffffff,
    internal: (Number(Flags) & SYSTEM_FLAGS) !== 0 || /^(?:MSys|~sq_|~TMP)/.test(String(Name)),
  }))
}

function tableOf(pages: Pages, name: string, table: Definition): Omit<DatabaseTable, 'references'> {
  const columns = table.columns.filter(isReadable)
  const usable = table.indexes.filter(
    (index) =>
      index.columns.length > 0 &&
      index.columns.every((part) => columns.some((column) => column.name === part.name)),
  )
  return {
    name,
    rowCount: table.rowCount,
    columns: columns.map((column) => ({ name: column.name, caseless: column.type === TEXT })),
    key: usable.find(({ primary }) => primary)?.columns.map((column) => column.name) ?? [],
    indexes: usable.filter(({ primary }) => !primary),
    open: (onRows) => openRows(pages, table, columns, onRows),
  }
}

function leftOut(what: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`${what} are left out: ${listed(names)}.`] : []
}

export async function openAccess(input: InputFile): Promise<FileDatabase> {
  const pages = await Pages.open(await input.blob(), input.checkCancelled)
  const catalog = await readCatalog(pages)
  const own = catalog.filter((each) => !each.internal).sort((a, b) => a.name.localeCompare(b.name))
  const tables = []
  const unread: string[] = []
  const faults: string[] = []
  for (const { name, page } of own.filter(({ type }) => type === TABLE)) {
    try {
      const definition = await readDefinition(pages, page)
      const table = tableOf(pages, name, definition)
      if (table.columns.length > 0) tables.push(table)
      unread.push(...definition.columns.flatMap((c) => (isReadable(c) ? [] : `${name}.${c.name}`)))
    } catch (error) {
      if (isCancelled(error)) throw error
      faults.push(`“${name}” cannot be read, and is left out. ${toError(error).message}`)
    }
  }
  const links = catalog.find(({ name, type }) => name === 'MSysRelationships' && type === TABLE)
  const { references, notes: ofRelations } = readRelations(
    links ? await namedRows(pages, await readDefinition(pages, links.page), RELATION_COLUMNS) : [],
    tables,
  )
  const notes = [
    ...faults,
    ...leftOut('Attachments, multivalued and calculated fields', unread),
    ...Object.entries(OTHER_OBJECTS).flatMap(([what, types]) =>
      leftOut(
        what,
        own.filter(({ type }) => types.includes(type)).map(({ name }) => name),
      ),
    ),
    ...ofRelations,
  ]
  if (tables.length === 0) {
    throw new Error(['The Access database has no table to import.', ...notes].join(' '))
  }
  return {
    tables: tables.map((table) => ({ ...table, references: references.get(table.name) ?? [] })),
    notes: [...notes, 'Default values, validation rules and Required are not carried over.'],
  }
}
