import type { Value } from '../value'
import type { Bound } from './check-rules'
import type { DateParts } from './times/iso-text'

export interface NumberSpec {
  readonly kind: 'number'
  readonly min?: Bound
  readonly max?: Bound
}

export interface DateSpec {
  readonly kind: 'date' | 'datetime'
  /** The shape that the calendar gives the text. */
  readonly form: DateParts
  /** The zone of a text that names none, where that is known. */
  readonly zone?: string
}

export interface CheckboxSpec {
  readonly kind: 'checkbox'
  readonly on: Value
  readonly off: Value
}

export interface ChoiceSpec {
  readonly kind: 'choice'
  readonly choices: readonly Value[]
  /** A CHECK allows no others. */
  readonly closed: boolean
}

/** Every editor is one text control. This says what it offers around the text. */
export type EditorSpec =
  | { readonly kind: 'text' | 'multiline' | 'foreign-key' | 'blob' }
  | ChoiceSpec
  | NumberSpec
  | DateSpec
  | CheckboxSpec
