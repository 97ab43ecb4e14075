import { Observable } from '@/client/observable'
import { findInAnyCase } from '@/sql/case-fold'
import type { RowRange } from '@/sql/row-query'

export interface Option {
  readonly label: string
  /** Shown after the label, such as a parent's key. */
  readonly detail?: string
  /** It is what the cell holds. */
  readonly selected?: boolean
  /** The label describes a value, as "NULL" does, and is not the value. */
  readonly special?: boolean
  /** Resolves to whether the cell took it. */
  choose(): Promise<boolean>
}

/** What an editor offers in a list under its text. */
export abstract class Options extends Observable implements Disposable {
  /** The highlighted option, or -1. */
  active = -1
  /** The user moved the highlight, so Enter takes that option and not the typed text. */
  steered = false

  abstract readonly label: string
  abstract readonly count: number
  abstract readonly busy: boolean
  abstract readonly error: Error | undefined

  /** Undefined until it has been fetched. */
  abstract option(index: number): Option | undefined
  abstract search(text: string): void

  /** Resolves once the options are those of the latest search. */
  async ready(): Promise<void> {}

  /** Says which options are on screen. */
  show(_range: RowRange): void {}

  steer(by: number): void {
    if (this.count === 0) return
    this.active = Math.max(0, Math.min(this.count - 1, this.active + by))
    this.steered = true
    this.notify()
  }

  protected highlight(index: number): void {
    this.active = index
    this.steered = false
    this.notify()
  }

  [Symbol.dispose](): void {}
}

export class FixedOptions extends Options {
  readonly busy = false
  readonly error = undefined
  private matching: readonly Option[]

  constructor(
    readonly label: string,
    private readonly all: readonly Option[],
  ) {
    super()
    this.matching = all
    this.active = all.findIndex((option) => option.selected)
  }

  get count(): number {
    return this.matching.length
  }

  option(index: number): Option | undefined {
    return this.matching[index]
  }

  search(text: string): void {
    this.matching = this.all.filter((option) => findInAnyCase(option.label, text))
    this.highlight(-1)
  }
}
