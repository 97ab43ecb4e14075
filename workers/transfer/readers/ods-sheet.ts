import { checkColumnCount, counted, LIMITS } from '../limits'
import type { Batch, Raw } from './file-table'
import type { OdsStyles } from './ods-styles'
import { numberReader, type NumberReader } from './xlsx-number'
import type { XmlListener } from './workbook-package'

type Attributes = Parameters<XmlListener['open']>[1]

const DAY = 86_400_000
const DAY_ZERO = Date.UTC(1899, 11, 30)
/** One element can stand for a million rows. */
const BATCH_CELLS = 100_000
const DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/
/** Comments and drawings have paragraphs too, which are no part of their cell. */
const ASIDE = /^(?:annotation|shapes|frame|g|custom-shape|rect|ellipse|line|caption|ruby-text)$/
const SPACES: Readonly<Record<string, string>> = { tab: '\t', 'line-break': '\n' }

function repeats(attribute: Attributes, name: string): number {
  return Math.max(1, Math.floor(Number(attribute(name))) || 1)
}

/** Turns one sheet of content.xml into rows. It hears only what is inside that sheet. */
export class OdsSheet implements XmlListener {
  private readonly filled: { row: Raw[]; line: number; count: number }[] = []
  private readonly columnStyles: { end: number; style: string | undefined }[] = []
  private readonly readers = new Map<string, NumberReader>()
  private row = { cells: [] as Raw[], count: 1, style: undefined as string | undefined }
  private line = 1
  private column = 0
  private cell: { value: Raw | undefined; count: number; formula: boolean } | undefined
  private gathered: string | undefined
  private inParagraph = false
  private asideDepth = 0

  constructor(
    private readonly styles: OdsStyles,
    private readonly dateCells: boolean,
    private readonly notes: Set<string>,
  ) {}

  *take(progress: number): Generator<Batch> {
    let batch: Batch = { rows: [], lines: [], progress }
    let cells = 0
    for (const { row, line, count } of this.filled.splice(0)) {
      for (let offset = 0; offset < count; offset++) {
        batch.rows.push(row)
        batch.lines.push(line + offset)
        if ((cells += row.length) < BATCH_CELLS) continue
        yield batch
        batch = { rows: [], lines: [], progress }
        cells = 0
      }
    }
    yield batch
  }

  open(name: string, attribute: Attributes): void {
    if (this.asideDepth > 0 || ASIDE.test(name)) this.asideDepth++
    else if (name === 'table-cell' || name === 'covered-table-cell') {
      this.gathered = undefined
      this.cell = {
        value: this.typedValue(attribute),
        count: repeats(attribute, 'table:number-columns-repeated'),
        formula: attribute('table:formula') !== undefined,
      }
    } else if (name === 'p' || name === 'h') {
      this.gathered = this.gathered === undefined ? '' : `${this.gathered}\n`
      this.inParagraph = true
    } else if (name === 's') {
      this.text(' '.repeat(Math.min(repeats(attribute, 'text:c'), LIMITS.record + 1)))
    } else if (name === 'table-row') {
      const count = repeats(attribute, 'table:number-rows-repeated')
      this.row = { cells: [], count, style: attribute('table:default-cell-style-name') }
      this.column = 0
    } else if (name === 'table-column') {
      const start = this.columnStyles.at(-1)?.end ?? 0
      const end = start + repeats(attribute, 'table:number-columns-repeated')
      this.columnStyles.push({ end, style: attribute('table:default-cell-style-name') })
    } else if (Object.hasOwn(SPACES, name)) this.text(SPACES[name] ?? '')
  }

  text(text: string): void {
    if (!this.inParagraph || this.asideDepth > 0) return
    if ((this.gathered += text).length <= LIMITS.record) return
    throw new Error(`Row ${this.line} has a cell of over ${counted(LIMITS.record)} characters.`)
  }

  close(name: string): void {
    if (this.asideDepth > 0) this.asideDepth--
    else if (name === 'p' || name === 'h') this.inParagraph = false
    else if (name === 'table-cell' || name === 'covered-table-cell') this.closeCell()
    else if (name === 'table-row') {
      const { cells, count } = this.row
      if (cells.length > 0) this.filled.push({ row: cells, line: this.line, count })
      this.line += count
      if (cells.length === 0 || this.line - 1 <= LIMITS.sheetRows) return
      throw new Error(`The sheet has more than ${counted(LIMITS.sheetRows)} rows, the limit.`)
    }
  }

  private closeCell(): void {
    const { value = this.gathered ?? null, count = 1, formula } = this.cell ?? {}
    const { cells } = this.row
    const start = this.column
    this.column += count
    if (value === null) {
      if (formula) this.notes.add('Formulas that were saved without their result are NULL.')
      return
    }
    checkColumnCount(this.column, `Row ${this.line}`)
    while (cells.length < this.column) cells.push(cells.length < start ? null : value)
  }

  /** Undefined where the cell's text is its value, as it is for an error. */
  private typedValue(attribute: Attributes): Raw | undefined {
    const type = attribute('office:value-type')
    if (type === undefined || attribute('calcext:value-type') === 'error') return undefined
    if (type === 'string') return attribute('office:string-value')
    const text = attribute(
      /^(?:boolean|date|time)$/.test(type) ? `office:${type}-value` : 'office:value',
    )
    if (text === undefined) return undefined
    if (type === 'boolean') return text === 'true' || text === '1'
    const style =
      attribute('table:style-name') ??
      this.row.style ??
      this.columnStyles.find(({ end }) => end > this.column)?.style
    const format = this.styles.formatOf(style)
    if (type === 'date') return this.date(text, format)
    if (type !== 'time') return this.number(text, format)
    const [whole, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(text) ?? []
    const length =
      Number(days) + (Number(hours) + (Number(minutes) + Number(seconds) / 60) / 60) / 24
    return whole ? this.number(`${sign}${length}`, format || '[h]') : text
  }

  /** Not by way of a serial number, since these dates can be from before 1900. */
  private date(text: string, format: string): Raw {
    const [day = '', clock = '00:00:00'] = text.split('T')
    const time = Date.parse(`${day}T${clock}Z`)
    if (Number.isNaN(time)) return text
    if (!this.dateCells) return this.number(String((time - DAY_ZERO) / DAY), '')
    const exact = time + Math.round(Number(/\.\d{3}(\d)/.exec(clock)?.[1] ?? 0) / 10)
    const iso = new Date(exact).toISOString().replace('T', ' ')
    const timed = exact % DAY !== 0 || /[hs]/.test(format.replace(/"[^"]*"/g, ''))
    return timed ? iso.slice(0, -1).replace('.000', '') : iso.slice(0, 10)
  }

  private number(text: string, format: string): Raw {
    const reader = this.readers.get(format) ?? numberReader(format, false, this.dateCells)
    this.readers.set(format, reader)
    return reader(text)
  }
}
