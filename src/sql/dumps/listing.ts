import type { ListedGroup } from '../protocol/transfer'

/** Gathers what an import leaves out or stores in another form. Saying a thing twice lists it once. */
export class Listing {
  private found = new Map<string, Omit<ListedGroup, 'items'> & { items: Set<string> }>()

  leftOut(what: string, item?: string): void {
    this.add('left out', what, item)
  }

  changed(what: string, item?: string): void {
    this.add('changed', what, item)
  }

  get groups(): ListedGroup[] {
    return Array.from(this.found.values(), (group) => ({ ...group, items: [...group.items] }))
  }

  /** Gives a function that forgets all that is listed from now on. */
  checkpoint(): () => void {
    const kept = structuredClone(this.found)
    return () => (this.found = structuredClone(kept))
  }

  private add(kind: ListedGroup['kind'], what: string, item?: string): void {
    const group = this.found.get(what) ?? { kind, what, items: new Set() }
    this.found.set(what, group)
    if (item) group.items.add(item)
  }
}
