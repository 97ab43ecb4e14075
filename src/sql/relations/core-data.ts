import { column, join, sql, table } from '../build'
import { sameName } from '../quote'
import type { SchemaObject, TableInfo, TableRef } from '../schema'
import type { Sql } from '../statement'
import type { Value } from '../value'

/** A row of Z_PRIMARYKEY, in which Core Data lists its kinds of object. */
export interface Entity {
  readonly id: bigint
  readonly name: string
  /** The entity that it inherits from, or 0. */
  readonly parent: bigint
  /** The highest key given out. It is kept by the entity at the top, for all below it. */
  readonly max: Value
}

export const CORE_DATA_WARNING =
  'This is a Core Data table, and an import does not keep Z_PRIMARYKEY right. Give each row its Z_ENT, ' +
  'and afterwards raise Z_MAX to the highest Z_PK, or the program may use these keys again.'

const ENTITY_COLUMNS = ['Z_ENT', 'Z_NAME', 'Z_SUPER', 'Z_MAX']

export function entityTable(
  objects: readonly SchemaObject[],
  schema: string,
): TableRef | undefined {
  const found = objects.find(
    (each) => each.schema === schema && each.kind === 'table' && each.name === 'Z_PRIMARYKEY',
  )
  const isWhole = found && ENTITY_COLUMNS.every((name) => found.sql.includes(name))
  return isWhole ? { schema, name: found.name } : undefined
}

/** Whether its rows are Core Data's objects. */
export function holdsObjects({ columns }: TableInfo): boolean {
  const isKeyed = columns.some(({ name, isRowid }) => isRowid && name === 'Z_PK')
  return isKeyed && columns.some(({ name }) => name === 'Z_ENT')
}

export function selectEntities(ref: TableRef): Sql {
  const columns = ENTITY_COLUMNS.map((each) => column('t', each))
  return sql`SELECT ${join(columns)} FROM ${table(ref)} AS t LIMIT 5000`
}

export function selectHighestKey(ref: TableRef): Sql {
  return sql`SELECT coalesce(max(${column('t', 'Z_PK')}), 0) FROM ${table(ref)} AS t`
}

/** A filter's `where` for the rows of these entities. */
export function whereEntityIn(entities: readonly { readonly id: number }[]): string {
  return `Z_ENT IN (${entities.map(({ id }) => BigInt(id)).join(', ')})`
}

/** A file's entities. One that inherits has no table: its rows are in that of the entity at the top. */
export class Entities {
  readonly all: readonly Entity[]
  private readonly byId: ReadonlyMap<unknown, Entity>

  constructor(rows: readonly (readonly Value[])[]) {
    this.all = rows.flatMap(([id, name, parent, max = null]) =>
      typeof id === 'bigint' && typeof name === 'string'
        ? { id, name, parent: typeof parent === 'bigint' ? parent : 0n, max }
        : [],
    )
    this.byId = new Map(this.all.map((entity) => [entity.id, entity]))
  }

  get(id: unknown): Entity | undefined {
    return this.byId.get(id)
  }

  rootOf(entity: Entity): Entity {
    return this.lineOf(entity).at(-1) ?? entity
  }

  /** The entity, and all that inherit from it. */
  family(entity: Entity): Entity[] {
    return this.all.filter((each) => this.lineOf(each).includes(entity))
  }

  /** The entities with these ids. Undefined where their table holds no others. */
  partOfTable(ids: readonly bigint[]): { id: number; name: string }[] | undefined {
    const part = ids.flatMap((id) => this.get(id) ?? [])
    if (part.some((each) => this.rootOf(each) === each)) return undefined
    return part.map(({ id, name }) => ({ id: Number(id), name }))
  }

  /** The tables of Core Data's own history of changes start with an A. */
  isStoredIn(entity: Entity, { name }: TableRef): boolean {
    return /^[ZA]/.test(name) && sameName(name.slice(1), this.rootOf(entity).name)
  }

  private lineOf(entity: Entity): Entity[] {
    const line = [entity]
    for (let up = this.get(entity.parent); up && !line.includes(up); up = this.get(up.parent))
      line.push(up)
    return line
  }
}
