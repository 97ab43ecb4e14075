import { wordsOf } from '../column-formats/evidence'
import type { TableInfo, TableRef } from '../schema'
import type { Candidate } from './candidate'
import type { Entities, Entity } from './core-data'

/** `ICNoteData` is also `NOTEDATA` and `DATA` to a column that refers to it. */
function endings({ name }: Entity): string[] {
  const words = wordsOf(name)
  return words.map((_, from) => words.slice(from).join('').toUpperCase())
}

/**
 * The parents that a column of a Core Data table may have. A relationship is named by the
 * programmer, mostly after its entity, and is numbered where several entities of a table have it.
 */
export function coreDataCandidates(
  child: TableInfo,
  column: string,
  entities: Entities,
  tables: readonly TableRef[],
): Candidate[] {
  const to = (entity: Entity | undefined, rank: number): Candidate[] => {
    const parent = entity && tables.find((table) => entities.isStoredIn(entity, table))
    if (!parent) return []
    return [
      { parent, rank, isExplicit: true, entities: entities.family(entity).map(({ id }) => id) },
    ]
  }
  // Z2_OWNER holds the entity of the row that ZOWNER refers to.
  if (
    /^(Z_ENT|Z_SUPER|Z\d+_\w+)$/.test(column) ||
    (column === 'ZENTITY' && child.name === 'ACHANGE')
  ) {
    const parent = { schema: child.schema, name: 'Z_PRIMARYKEY' }
    return [{ parent, rank: 0, isExplicit: true }]
  }
  // The columns of a link table, such as Z_11NOTES, start with the number of their entity.
  const [, number] = /^Z_(\d+)[A-Z]/.exec(column) ?? []
  if (number) return to(entities.get(BigInt(number)), 0)

  const [, name] = /^Z([A-Z]\w*?)(ID)?\d*$/.exec(column) ?? []
  if (!name) return []
  if (name === 'PARENT') return [{ parent: child, rank: 0, isExplicit: true }]
  // Core Data indexes a relationship, which tells ZPARENTFOLDER from a flag such as ZHASFOLDER.
  const isIndexed = child.indexes.some(({ columns }) => columns[0]?.name === column)
  return entities.all.flatMap((entity) => {
    const all = endings(entity)
    const ending = all.find((each) => name === each || (isIndexed && name.endsWith(each)))
    return ending ? to(entity, ending.length * 10 - all.indexOf(ending)) : []
  })
}
