import type { Value } from './value'

/** "Use the default". Every untouched cell of a new row holds it. */
export interface UseDefault {
  readonly pending: 'default'
}

/** The value that a column of a new row will have once it is inserted, such as its generated key. */
export interface NewRowValue {
  readonly pending: 'new-row'
  readonly row: string
  readonly column: string
}

/** What a cell can be set to. */
export type Edit = Value | UseDefault | NewRowValue

export const DEFAULT: UseDefault = { pending: 'default' }

/** Whether the value is not known until the row is submitted. */
export function isDeferred(value: unknown): value is UseDefault | NewRowValue {
  return typeof value === 'object' && value !== null && 'pending' in value
}
