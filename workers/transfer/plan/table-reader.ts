import type { Question, ReadSettings } from '@/sql/protocol/transfer'
import { counted } from '../limits'
import { isBlank, type Batch, type Raw, type FileTable } from '../readers/file-table'
import { excerpt } from './convert'
import { detectLayout, type Layout } from './layout'
import { headerQuestion } from './questions'

function mayBeBlank(row: readonly Raw[]): boolean {
  const first = row[0]
  const code = typeof first === 'string' ? first.charCodeAt(0) : 0
  return !(code > 32 && code < 128) && isBlank(first)
}

/** A source's rows of data: without titles, header and empty rows. */
export class TableReader {
  /** How many the latest reading has left out. */
  private emptyRows = 0

  private constructor(
    readonly source: FileTable,
    private readonly layout: Layout | undefined,
    readonly settings: ReadSettings,
  ) {}

  static async open(source: FileTable, chosen: ReadSettings): Promise<TableReader> {
    if (source.names) return new TableReader(source, undefined, source.settings)
    const layout = await detectLayout(source, chosen)
    return new TableReader(source, layout, {
      skipEmptyRows: chosen.skipEmptyRows ?? true,
      ...source.settings,
      firstLine: layout.firstLine,
      header: layout.header,
      ...(source.settings.separator && { keepExtraFields: chosen.keepExtraFields ?? false }),
    })
  }

  get names(): readonly string[] {
    return this.source.names ?? this.layout?.names ?? []
  }

  /** While one is open, the columns themselves are in doubt. */
  get questions(): readonly Question[] {
    const { layout, source } = this
    if (source.questions?.length || !layout?.uncertain) return source.questions ?? []
    return [headerQuestion(`${source.place} ${layout.firstLine}`, excerpt(layout.names.join(', ')))]
  }

  get notes(): string[] {
    const { skipped = [], doubtfulName, firstLine } = this.layout ?? {}
    const { place, notes = [] } = this.source
    const noun = place.toLowerCase()
    const titles = `${counted(skipped.length, noun)} above the table, from “${excerpt(skipped[0] ?? '')}”`
    const header = `${place} ${firstLine} is taken for the header, although ${doubtfulName} could be a value.`
    return [
      ...(skipped.length > 0 ? [`Left out: ${titles}.`] : []),
      ...(this.emptyRows > 0 ? [`Left out: ${counted(this.emptyRows, 'empty row')}.`] : []),
      ...(doubtfulName ? [header] : []),
      ...notes,
    ]
  }

  async *batches(): AsyncGenerator<Batch> {
    const { layout } = this
    if (!layout) return yield* this.source.batches()
    const { skipEmptyRows } = this.settings
    // A sheet passes over the numbers of the rows that it does not store.
    const isSheet = this.source.place === 'Row'
    let started = false
    let lastLine = 0
    /** Lines with nothing on them, which count only once a row follows. */
    let gaps = 0
    this.emptyRows = 0
    for await (const { rows, lines, progress } of this.source.batches()) {
      const unbroken = gaps === 0 && (!isSheet || lines.at(-1) === lastLine + rows.length)
      if (started && unbroken && !rows.some(mayBeBlank)) {
        lastLine += rows.length
        yield { rows, lines, progress }
        continue
      }
      const batch: Batch = { rows: [], lines: [], progress }
      rows.forEach((row, index) => {
        const line = lines[index] ?? 0
        if (started && isSheet) gaps += Math.max(0, line - lastLine - 1)
        lastLine = line
        if (!started) {
          if (line < layout.firstLine || (row.every(isBlank) && !this.source.exact)) return
          started = true
          if (layout.header) return
        }
        const blank = row.every(isBlank)
        // A line with nothing on it is no row of a wider table, whatever the setting.
        if (blank && !isSheet && row.length < 2 && layout.names.length > 1) return void gaps++
        this.emptyRows += gaps
        gaps = 0
        if (blank && skipEmptyRows) return void this.emptyRows++
        batch.rows.push(row)
        batch.lines.push(line)
      })
      yield batch
    }
  }
}
