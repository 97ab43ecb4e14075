import type { SchemaChange, SchemaFacts } from '../design/plan'
import { draftOf } from '../design/table-draft'
import { foldName, sameName } from '../quote'
import { GEOMETRY_REGISTRIES, typeNamed } from './geometry'

/** A map layer is listed by the names of its table and its geometry, which no rename follows. */
export function layerWarnings(change: SchemaChange, { objects }: SchemaFacts): string[] {
  if (change.kind !== 'alter table' && change.kind !== 'rename table' && change.kind !== 'drop')
    return []
  const ref = change.kind === 'drop' ? change.object : change.table
  const tables = objects.filter(({ kind, schema }) => kind === 'table' && schema === ref.schema)
  const registry = tables.find(({ name }) => GEOMETRY_REGISTRIES.includes(foldName(name)))
  const table = tables.find(({ name }) => sameName(name, ref.name))
  if (!registry || !table || /^create\s+virtual/i.test(table.sql)) return []
  const saved = draftOf(table.sql)
  const geometries = saved.columns.filter(({ type }) => typeNamed(type))
  if (geometries.length === 0) return []
  const draft = change.kind === 'alter table' ? change.draft : undefined
  const keepsNames =
    draft?.name === saved.name &&
    geometries.every(({ id, name }) =>
      draft.columns.some((each) => each.id === id && each.name === name),
    )
  if (!keepsNames) {
    return [
      `${registry.name} lists the map layer ${table.name} by its table and its geometry column, and is not updated. Map programs will no longer find the layer.`,
    ]
  }
  return draft.primaryKey.join() === saved.primaryKey.join()
    ? []
    : [`Map programs and the spatial index know each feature of ${table.name} by its present key.`]
}
