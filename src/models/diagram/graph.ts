import type { Connection } from '@/client/connection'
import { isCancelled, toError } from '@/sql/error'
import { tableId, type ForeignKey, type TableInfo, type TableRef } from '@/sql/schema'
import type { Relations } from '../relations/relations'

export interface EntityColumn {
  readonly name: string
  readonly type: string
  readonly primary: boolean
  readonly foreign: boolean
  /** An edge starts or ends here. */
  readonly linked: boolean
}

export interface Entity {
  readonly id: string
  readonly table: TableRef
  readonly title: string
  readonly columns: readonly EntityColumn[]
  /** Why its columns could not be read. */
  readonly problem?: string
}

export interface Link {
  readonly id: string
  readonly child: string
  readonly parent: string
  readonly key: ForeignKey
  /** False for a relation that the user added. */
  readonly declared: boolean
}

export interface Graph {
  readonly entities: readonly Entity[]
  readonly links: readonly Link[]
}

function toEntity(table: TableRef, info: TableInfo | Error, links: readonly Link[]): Entity {
  const id = tableId(table)
  const title = table.schema === 'main' ? table.name : `${table.schema}.${table.name}`
  if (info instanceof Error) return { id, table, title, columns: [], problem: info.message }
  const foreign = links.flatMap((link) => (link.child === id ? link.key.columns : []))
  const referred = links.flatMap((link) => (link.parent === id ? link.key.parentColumns : []))
  const columns = info.columns.map(({ name, declaredType }) => ({
    name,
    type: declaredType,
    primary: info.primaryKey.some((each) => each.name === name),
    foreign: foreign.includes(name),
    linked: foreign.includes(name) || referred.includes(name),
  }))
  return { id, table, title, columns }
}

export async function readGraph(connection: Connection, relations: Relations): Promise<Graph> {
  const tables = connection.objects
    .filter(({ kind }) => kind === 'table' || kind === 'virtual')
    .map(({ schema, name }) => ({ schema, name }))
    .sort((a, b) => a.name.localeCompare(b.name))
  const ids = new Set(tables.map(tableId))
  const described = await Promise.all(
    tables.map(async (table) => {
      try {
        return { table, info: await connection.table(table) }
      } catch (error) {
        if (isCancelled(error)) throw error
        return { table, info: toError(error) }
      }
    }),
  )
  const links = described
    .flatMap(({ info }) => (info instanceof Error ? [] : relations.of(info).parents))
    .map((key, index) => {
      const ends = { child: tableId(key.child), parent: tableId(key.parent) }
      return { id: String(index), ...ends, key, declared: key.declared }
    })
    .filter((link) => ids.has(link.parent))
  return { entities: described.map(({ table, info }) => toEntity(table, info, links)), links }
}

/** One table, those it refers to, and those that refer to it. */
export function neighbourhood(graph: Graph, id: string): Graph {
  const links = graph.links.filter((link) => link.child === id || link.parent === id)
  const ids = new Set([id, ...links.flatMap((link) => [link.child, link.parent])])
  return { entities: graph.entities.filter((entity) => ids.has(entity.id)), links }
}

/** Tables whose name holds the text, and then tables with a column whose name does. */
export function findEntities(graph: Graph, text: string): Entity[] {
  const wanted = text.trim().toLowerCase()
  if (wanted === '') return []
  const holds = (name: string): boolean => name.toLowerCase().includes(wanted)
  const named = graph.entities.filter((entity) => holds(entity.title))
  const byColumn = graph.entities.filter((entity) => entity.columns.some(({ name }) => holds(name)))
  return [...new Set([...named.sort((a, b) => a.title.length - b.title.length), ...byColumn])]
}
