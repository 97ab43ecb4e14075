import { entityTable } from '@/sql/relations/core-data'
import type { SchemaObject } from '@/sql/schema'

const ANDROID = /^(android_metadata|room_master_table)$/
const GEOPACKAGE = /^gpkg(ext)?_/
const SPATIALITE =
  /^((views_|virts_)?geometry_columns(_\w+)?|spatial_ref_sys(_aux)?|spatialite_history|sql_statements_log|data_licenses)$/
/** Where Rails, Django, Entity Framework, Prisma, Alembic and Flyway note their migrations. */
const MIGRATIONS =
  /^(ar_internal_metadata|(schema|django|_prisma)_migrations|__EFMigrations(History|Lock)|alembic_version|flyway_schema_history)$/
/** Anyone may use such a name, so it counts only in a Core Data store. */
const CORE_DATA = /^(Z_|ANSCK|(ACHANGE|ATRANSACTION(STRING)?)$)/

/** The tables in which a platform keeps its own books, under names that it reserves. */
export function reservedTables(objects: readonly SchemaObject[]): Set<SchemaObject> {
  return new Set(
    objects.filter(
      ({ schema, name }) =>
        [ANDROID, GEOPACKAGE, SPATIALITE, MIGRATIONS].some((pattern) => pattern.test(name)) ||
        (CORE_DATA.test(name) && entityTable(objects, schema) !== undefined),
    ),
  )
}
