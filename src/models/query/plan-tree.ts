import type { PlanRow } from '@/sql/protocol/query'

/** A step that often makes a query slow. */
export interface Concern {
  readonly label: string
  readonly advice: string
}

export interface PlanNode {
  readonly id: number
  readonly detail: string
  readonly concern?: Concern
  readonly children: PlanNode[]
}

const CONCERNS = {
  scan: { label: 'Full scan', advice: 'Reads every row of the table.' },
  indexScan: { label: 'Full index scan', advice: 'Reads every entry of the index.' },
  temporary: {
    label: 'Temporary b-tree',
    advice: 'Gathers and sorts rows first. An index in this order would spare that.',
  },
  automatic: {
    label: 'Automatic index',
    advice: 'Builds an index on every run. Creating it once would spare that.',
  },
} as const

/** `computed` names the subqueries and common tables, which have no index to miss. */
function concernOf(detail: string, computed: ReadonlySet<string>): Concern | undefined {
  if (/\bTEMP B-TREE\b/.test(detail)) return CONCERNS.temporary
  if (/^SEARCH .* USING AUTOMATIC /s.test(detail)) return CONCERNS.automatic
  const scanned = /^SCAN (.*?)(?: LEFT-JOIN)?$/s.exec(detail)?.[1]
  if (!scanned || computed.has(scanned)) return undefined
  if (/CONSTANT ROWS?$|VALUES CLAUSE$|^\((subquery|join)-\d+\)$/.test(scanned)) return undefined
  // A virtual table that was given a constraint says so after the colon.
  if (/ VIRTUAL TABLE INDEX (?!0:$)/.test(scanned)) return undefined
  return / USING (COVERING )?INDEX /.test(scanned) ? CONCERNS.indexScan : CONCERNS.scan
}

export function planTree(rows: readonly PlanRow[]): PlanNode[] {
  const computed = new Set(
    rows.flatMap(({ detail }) => /^(?:CO-ROUTINE|MATERIALIZE) (.*)/s.exec(detail)?.[1] ?? []),
  )
  const roots: PlanNode[] = []
  const nodes = new Map<number, PlanNode>()
  for (const { id, parent, detail } of rows) {
    const node = { id, detail, concern: concernOf(detail, computed), children: [] }
    const siblings = nodes.get(parent)?.children ?? roots
    siblings.push(node)
    nodes.set(id, node)
  }
  return roots
}
