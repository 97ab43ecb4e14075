/** Gives the id that a row has now, from the one that it had at some earlier moment. */
export type IdNow = (rowId: string) => string

/** The id of a row that a submit has deleted. It finds none, whichever row takes its key. */
export const NO_ROW = '#'

/** One record, followed through submits: from `new` to its key, and from one key to the next. */
export class RowRef {
  constructor(
    private readonly seenAs: string,
    private readonly idNow: IdNow,
  ) {}

  get id(): string {
    return this.idNow(this.seenAs)
  }
}
