import { sameName } from '@/sql/quote'
import { tableId, type SchemaObject, type TableRef } from '@/sql/schema'

interface TreeNode {
  readonly id: string
  readonly label: string
  /** Left out for a folder. */
  readonly object?: SchemaObject
  readonly children: readonly TreeNode[]
  readonly startsOpen?: boolean
}

/** A line of the tree as it is unfolded now. */
export interface TreeRow extends TreeNode {
  /** From 1, as are positions. */
  readonly level: number
  readonly position: number
  readonly siblings: number
  readonly parent?: string
  /** Undefined where there is nothing to unfold. */
  readonly expanded?: boolean
}

const FOLDERS: readonly { label: string; kinds: SchemaObject['kind'][]; startsOpen?: true }[] = [
  { label: 'Tables', kinds: ['table', 'virtual', 'shadow', 'internal'], startsOpen: true },
  { label: 'Views', kinds: ['view'], startsOpen: true },
  { label: 'Indexes', kinds: ['index'] },
  { label: 'Triggers', kinds: ['trigger'] },
]

const collator = new Intl.Collator('en', { numeric: true })

/** By name, with SQLite's own tables last. */
export function compareObjects(a: SchemaObject, b: SchemaObject): number {
  const internalLast = Number(a.kind === 'internal') - Number(b.kind === 'internal')
  return internalLast || collator.compare(a.name, b.name)
}

export function qualifiedName({ schema, name }: TableRef): string {
  return schema === 'main' ? name : `${schema}.${name}`
}

export function hasRows(object: SchemaObject): boolean {
  return object.kind !== 'index' && object.kind !== 'trigger'
}

export function findTable(
  objects: readonly SchemaObject[],
  table: TableRef,
): SchemaObject | undefined {
  return objects.find(
    (object) => object.name === table.name && object.schema === table.schema && hasRows(object),
  )
}

function foldersOf(schema: string, objects: readonly SchemaObject[]): TreeNode[] {
  const shadows = objects.filter(({ kind, owner }) => kind === 'shadow' && owner !== undefined)
  const nodeOf = (object: SchemaObject): TreeNode => ({
    // A trigger may share its name with a table.
    id: hasRows(object) ? tableId(object) : object.kind + tableId(object),
    label: object.name,
    object,
    children:
      object.kind === 'virtual'
        ? shadows.filter(({ owner = '' }) => sameName(owner, object.name)).map(nodeOf)
        : [],
  })
  const folded = new Set(shadows)
  return FOLDERS.map(({ label, kinds, startsOpen }) => ({
    id: `${label} of ${schema}`,
    label,
    startsOpen,
    children: objects.filter((one) => kinds.includes(one.kind) && !folded.has(one)).map(nodeOf),
  })).filter((folder) => folder.children.length > 0)
}

/** The main database's folders, then a folder of folders for each other database, even an empty one. */
export function schemaTree(
  objects: readonly SchemaObject[],
  attached: readonly string[] = [],
): TreeNode[] {
  const sorted = objects.toSorted(compareObjects)
  const schemas = new Set(['main', ...objects.map(({ schema }) => schema), ...attached])
  return [...schemas].flatMap((schema) => {
    const children = foldersOf(
      schema,
      sorted.filter((object) => object.schema === schema),
    )
    if (schema === 'main') return children
    return [{ id: `Database ${schema}`, label: schema, children, startsOpen: true }]
  })
}

/** The objects whose names hold the text, in their folders, unfolded. */
export function filterTree(nodes: readonly TreeNode[], text: string): readonly TreeNode[] {
  const search = text.trim().toLowerCase()
  if (!search) return nodes
  return nodes.flatMap((node) => {
    if (node.object?.name.toLowerCase().includes(search)) return [node]
    const children = filterTree(node.children, search)
    return children.length > 0 ? [{ ...node, children, startsOpen: true }] : []
  })
}

/** `chosen` holds the nodes that the user folded or unfolded. */
export function treeRows(
  nodes: readonly TreeNode[],
  chosen: ReadonlyMap<string, boolean>,
  parent?: TreeRow,
): TreeRow[] {
  return nodes.flatMap((node, index) => {
    const row: TreeRow = {
      ...node,
      level: (parent?.level ?? 0) + 1,
      position: index + 1,
      siblings: nodes.length,
      parent: parent?.id,
      expanded: node.children.length
        ? (chosen.get(node.id) ?? node.startsOpen ?? false)
        : undefined,
    }
    return row.expanded ? [row, ...treeRows(node.children, chosen, row)] : [row]
  })
}
