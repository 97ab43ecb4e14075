import { isCancelled, toError } from '@/sql/error'
import type { RowRange } from '@/sql/row-query'
import { parentEdits } from '../relations/navigation'
import { parentChoices, type ParentChoices } from '../relations/parent-choices'
import { displayValue } from './display-cell'
import type { Draft } from './draft'
import { Options, type Option } from './options'
import { nullOption } from './value-options'

/** The rows of a foreign key's parent, searched and paged in the database. */
class ParentOptions extends Options {
  readonly label: string
  private readonly choices: ParentChoices
  private readonly unsubscribe: () => void
  /** NULL, above the parents, until there is a search. */
  private leading: readonly Option[]
  private selected: number | undefined
  private searched = false
  private failure: Error | undefined
  private preselecting: Promise<void> | undefined
  private choosing: Promise<unknown> | undefined

  constructor(private readonly draft: Draft) {
    super()
    this.choices = parentChoices(draft.target.model, draft.column)
    this.label = `Rows of ${this.choices.name}`
    this.leading = nullOption(draft)
    this.unsubscribe = this.choices.subscribe(() => this.notify())
    this.active = this.leading.findIndex((option) => option.selected)
    if (!draft.edited) this.preselecting = this.preselect()
  }

  get count(): number {
    return this.leading.length + this.choices.rowCount
  }

  get busy(): boolean {
    const { status, busy, extent } = this.choices
    return status === 'loading' || busy || extent.state === 'counting'
  }

  get error(): Error | undefined {
    return this.failure ?? this.choices.error ?? this.choices.filterError
  }

  option(index: number): Option | undefined {
    const position = index - this.leading.length
    if (position < 0) return this.leading[index]
    const row = this.choices.row(position)
    if (!row) return undefined
    const key = this.choices.relation.parentColumns
      .map((name) => row.cells[this.choices.columns.findIndex((column) => column.name === name)])
      .map((cell) => displayValue(cell?.value ?? null).text)
      .join(', ')
    const label = this.choices.label(position) || key
    return {
      label: displayValue(label).text,
      detail: row.state === 'new' ? 'new' : label === key ? undefined : key,
      selected: position === this.selected,
      choose: () => this.take(position),
    }
  }

  override async ready(): Promise<void> {
    await this.preselecting
    await this.choices.ready()
  }

  override show({ first, last }: RowRange): void {
    this.choices.show({ first: Math.max(0, first - this.leading.length), last: Math.max(0, last) })
  }

  search(text: string): void {
    this.searched = true
    this.leading = text === '' ? this.leading : []
    this.selected = undefined
    this.choices.setFilter({ search: text.trim() })
    this.highlight(-1)
  }

  override [Symbol.dispose](): void {
    this.unsubscribe()
    void Promise.resolve(this.choosing).then(() => this.choices[Symbol.dispose]())
  }

  /** By key, since labels repeat. */
  private async preselect(): Promise<void> {
    try {
      const position = await this.choices.positionOfParent(this.draft.model.current.row)
      if (position === undefined || this.searched) return
      this.selected = position
      if (this.steered) this.notify()
      else this.highlight(position + this.leading.length)
    } catch (error) {
      if (!isCancelled(error)) this.failure = toError(error)
      this.notify()
    }
  }

  private take(position: number): Promise<boolean> {
    const { draft, choices } = this
    const staged = draft.pick(() => parentEdits(draft.model, choices, position))
    this.choosing = staged
    return staged
  }
}

export function parentOptions(draft: Draft): Options {
  return new ParentOptions(draft)
}
