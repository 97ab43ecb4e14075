import type { Connection } from '@/client/connection'

/** The ordinary tables of one schema, for a list to choose from. */
export function tableNames(connection: Connection, schema: string): string[] {
  return connection.objects
    .filter((object) => object.kind === 'table' && object.schema === schema)
    .map((object) => object.name)
    .sort((a, b) => a.localeCompare(b))
}
