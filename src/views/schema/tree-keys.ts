import type { TreeRow } from '@/models/schema/tree'

/** What a key asks of the tree. */
type TreeIntent = { readonly moveTo: number } | 'toggle' | 'open' | undefined

const PAGE_ROWS = 15
const TYPING_PAUSE_MS = 700

/** Reads keys as the WAI-ARIA tree pattern has them, type-ahead included. */
export function treeKeys(): (event: KeyboardEvent, rows: TreeRow[], at: number) => TreeIntent {
  let typed = ''
  let typedAt = 0

  function typeAhead({ key, timeStamp }: KeyboardEvent, rows: TreeRow[], at: number): TreeIntent {
    typed = (timeStamp - typedAt < TYPING_PAUSE_MS ? typed : '') + key.toLowerCase()
    typedAt = timeStamp
    const from = typed.length === 1 ? at + 1 : at
    const matches = (row: TreeRow): boolean => row.label.toLowerCase().startsWith(typed)
    const next = rows.findIndex((row, index) => index >= from && matches(row))
    const moveTo = next >= 0 ? next : rows.findIndex(matches)
    return { moveTo: moveTo >= 0 ? moveTo : at }
  }

  return (event, rows, at) => {
    const row = rows[at]
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return undefined
    switch (event.key) {
      case 'ArrowDown':
        return { moveTo: at + 1 }
      case 'ArrowUp':
        return { moveTo: at - 1 }
      case 'PageDown':
        return { moveTo: at + PAGE_ROWS }
      case 'PageUp':
        return { moveTo: at - PAGE_ROWS }
      case 'Home':
        return { moveTo: 0 }
      case 'End':
        return { moveTo: rows.length - 1 }
      case 'ArrowRight':
        return row.expanded === false ? 'toggle' : { moveTo: row.expanded ? at + 1 : at }
      case 'ArrowLeft':
        if (row.expanded) return 'toggle'
        return { moveTo: row.parent ? rows.findIndex(({ id }) => id === row.parent) : at }
      case 'Enter':
      case ' ':
        return 'open'
      default:
        return event.key.length === 1 ? typeAhead(event, rows, at) : undefined
    }
  }
}
