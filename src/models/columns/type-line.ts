import type { ModelColumn } from '../rows/model'

/** A column's declared type and its format, such as `integer · Unix seconds, UTC`. */
export function typeLine({ declaredType, format }: ModelColumn): string {
  const type = declaredType.toLowerCase()
  return [type, format.label.toLowerCase() === type ? '' : format.label].filter(Boolean).join(' · ')
}
