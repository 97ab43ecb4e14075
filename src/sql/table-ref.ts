export interface TableRef {
  /** `main`, `temp`, or the name of an attached database. */
  readonly schema: string
  readonly name: string
}
