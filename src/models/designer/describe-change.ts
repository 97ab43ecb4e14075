import type { SchemaChange } from '@/sql/design/plan'

export interface ChangeWording {
  readonly title: string
  /** Said once the change is made. */
  readonly done: string
  readonly destructive?: boolean
}

export function describeChange(change: SchemaChange): ChangeWording {
  switch (change.kind) {
    case 'create table':
      return { title: `Create ${change.draft.name}`, done: `Created ${change.draft.name}.` }
    case 'alter table':
      return { title: `Change ${change.table.name}`, done: `Changed ${change.draft.name}.` }
    case 'rebuild table':
      return { title: `Rebuild ${change.table.name}`, done: `Rebuilt ${change.table.name}.` }
    case 'rename table':
      return { title: `Rename ${change.table.name}`, done: `Renamed it to ${change.to}.` }
    case 'duplicate table':
      return { title: `Duplicate ${change.table.name}`, done: `Created ${change.to}.` }
    case 'empty table': {
      const { name } = change.table
      return { title: `Empty ${name}`, done: `Emptied ${name}.`, destructive: true }
    }
    case 'drop': {
      const { kind, name } = change.object
      return { title: `Drop the ${kind} ${name}`, done: `Dropped ${name}.`, destructive: true }
    }
    case 'define': {
      const name = change.replaces?.name
      if (name !== undefined) return { title: `Replace ${name}`, done: `Replaced ${name}.` }
      return { title: 'Add to the schema', done: 'Added it to the schema.' }
    }
  }
}

/** Pending edits are tied to a table's columns and rowids, which these leave alone. */
export function leavesRowsAlone(change: SchemaChange): boolean {
  if (change.kind === 'define') return change.replaces?.kind !== 'view'
  if (change.kind === 'drop') return ['index', 'trigger'].includes(change.object.kind)
  return change.kind === 'create table'
}
