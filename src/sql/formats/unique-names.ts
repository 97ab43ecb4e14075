import { foldName } from '../quote'

/** `name`, or the first of `name_2`, `name_3`… whose folded form is not taken. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  let free = name
  for (let count = 2; taken.has(foldName(free)); count++) free = `${name}_${count}`
  return free
}

/** Names a blank column by its position, and numbers the repeats of a name. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names.map(foldName))
  const seen = new Set<string>()
  return names.map((name, index) => {
    const usable = name !== '' && !seen.has(foldName(name))
    const unique = usable ? name : freeName(name || `column_${index + 1}`, taken)
    seen.add(foldName(unique))
    taken.add(foldName(unique))
    return unique
  })
}
