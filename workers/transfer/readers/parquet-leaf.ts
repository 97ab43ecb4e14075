import { counted, LIMITS } from '../limits'
import type { ChunkPages, Page } from './parquet-pages'
import type { Leaf } from './parquet-schema'
import type { Item } from './parquet-values'

/** What a leaf holds of some rows. The levels are kept only for a nested column. */
export interface Entries {
  readonly items: (Item | null)[]
  readonly repetitions: number[]
  readonly definitions: number[]
}

/** Gives a leaf's values some rows at a time. A row of a list can span pages. */
export class LeafReader {
  private page: Page | undefined
  private left = 0
  private nulls = 0
  /** The level of the next entry, where it had to be read to find the end of a row. */
  private repetition: number | undefined

  constructor(
    private readonly pages: ChunkPages,
    private readonly leaf: Leaf,
  ) {}

  async take(rows: number, nested: boolean): Promise<Entries> {
    const entries: Entries = { items: [], repetitions: [], definitions: [] }
    const repeats = this.leaf.repetition > 0
    let started = 0
    while (repeats || started < rows) {
      const page = this.left > 0 ? this.page : await this.turnPage()
      if (!page) break
      if (repeats) {
        this.repetition ??= page.repetition()
        if (this.repetition === 0 && started === rows) break
        if (entries.items.length >= LIMITS.parquetValues) {
          throw new Error(
            `its lists hold over ${counted(LIMITS.parquetValues, 'value')}, the limit`,
          )
        }
      }
      const repetition = this.repetition ?? 0
      this.repetition = undefined
      if (repetition === 0) started++
      const definition = page.definition()
      const present = definition === this.leaf.definition
      entries.items.push(present ? page.item() : null)
      if (nested) {
        entries.repetitions.push(repetition)
        entries.definitions.push(definition)
      }
      if (!present) this.nulls++
      if (--this.left === 0 && this.nulls !== (page.nulls ?? this.nulls)) {
        throw new Error('a page has a wrong count of NULLs')
      }
    }
    if (started < rows) throw new Error('it has too few rows')
    return entries
  }

  /** Once the rows of its group are taken. */
  checkFinished(): void {
    if (this.left > 0) throw new Error('it has too many rows')
  }

  private async turnPage(): Promise<Page | undefined> {
    do this.page = await this.pages.next()
    while (this.page?.count === 0)
    this.left = this.page?.count ?? 0
    this.nulls = 0
    return this.page
  }
}
