import { Columns2, Copy, Download, ListTree, SquareTerminal } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import type { MenuItem } from '@/components/ui/menu-item'
import { hasRows } from '@/models/schema/tree'
import { sameName } from '@/sql/quote'
import type { SchemaObject } from '@/sql/schema'
import { starterQuery } from '@/sql/starter-query'
import { objectActions } from '@/stores/designer'
import { useTransferStore } from '@/stores/transfer'
import { useWorkspaceStore } from '@/stores/workspace'
import { OBJECT_ICONS } from '@/components/ui/object-icons'
import { KEYS } from '@/models/text/shortcuts'

/** An index or a trigger is shown in the structure of its table. */
export function openObject(connection: Connection, object: SchemaObject, beside = false): void {
  const workspace = useWorkspaceStore()
  if (hasRows(object)) return workspace.openTable(object, { beside })
  const named = connection.objects.filter(
    (other) => hasRows(other) && sameName(other.name, object.owner ?? ''),
  )
  // A temporary trigger can belong to a table of another database.
  const owner = named.find(({ schema }) => schema === object.schema) ?? named[0]
  if (owner) workspace.openTable(owner, { view: 'structure', beside })
}

function rowItems(connection: Connection, { schema, name }: SchemaObject): MenuItem[] {
  const workspace = useWorkspaceStore()
  const table = { schema, name }
  const query = { source: { kind: 'table', table } } as const
  return [
    {
      label: 'Show structure',
      icon: ListTree,
      run: () => workspace.openTable(table, { view: 'structure' }),
    },
    {
      label: 'Query with SQL',
      icon: SquareTerminal,
      run: () => workspace.openQuery({ text: starterQuery(table) }),
    },
    {
      label: 'Export rows…',
      icon: Download,
      run: () => useTransferStore().exportRows({ connection, query, name }),
    },
  ]
}

export function objectMenu(connection: Connection, object: SchemaObject): MenuItem[] {
  return [
    { label: 'Open', icon: OBJECT_ICONS[object.kind], run: () => openObject(connection, object) },
    {
      label: 'Open beside',
      icon: Columns2,
      keys: KEYS.openBeside,
      run: () => openObject(connection, object, true),
    },
    ...(hasRows(object) && !object.missingModule ? rowItems(connection, object) : []),
    { label: 'Copy name', icon: Copy, run: () => navigator.clipboard.writeText(object.name) },
    'separator',
    ...objectActions(connection, object),
  ]
}
