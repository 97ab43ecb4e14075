import type { ReadSettings } from '@/sql/protocol/transfer'
import type { InputFile } from '../input/input-file'
import { checkColumnCount, counted, LIMITS } from '../limits'
import type { Batch, Raw, FileTable } from './file-table'
import { openSheet } from './sheets'
import { numberReader, type NumberReader } from './xlsx-number'
import { WorkbookPackage, type XmlListener } from './workbook-package'
import { readWorkbook, TextGatherer, unescapeText, type Workbook } from './xlsx-workbook'

/** `C7` is column 2. */
function columnOf(reference: string): number {
  let column = 0
  for (let index = 0; reference.charCodeAt(index) > 64; index++) {
    column = column * 26 + (reference.charCodeAt(index) & 31)
  }
  return column - 1
}

/** Turns a sheet's XML into rows. Cells and rows that the file leaves out are empty. */
class SheetListener implements XmlListener {
  private rows: Raw[][] = []
  private lines: number[] = []
  private row: Raw[] = []
  private line = 0
  /** Without a value, such a row is stored only for its looks. */
  private formatted = false
  private cell = { column: -1, type: 'n', style: 0, formula: false }
  private readonly gatherer = new TextGatherer()
  private readonly readers: NumberReader[] = []

  constructor(
    private readonly workbook: Workbook,
    private readonly dateCells: boolean,
    private readonly notes: Set<string>,
  ) {}

  take(progress: number): Batch {
    const { rows, lines } = this
    this.rows = []
    this.lines = []
    return { rows, lines, progress }
  }

  open(name: string, attribute: (name: string) => string | undefined): void {
    this.gatherer.open(name)
    if (name === 'c') {
      const reference = attribute('r')
      const column = reference ? columnOf(reference) : this.cell.column + 1
      const style = Number(attribute('s') ?? 0)
      this.formatted ||= style !== 0
      this.cell = { column, type: attribute('t') ?? 'n', style, formula: false }
    } else if (name === 'f') this.cell.formula = true
    else if (name === 'row') {
      this.line = Number(attribute('r') ?? this.line + 1)
      this.row = []
      this.formatted = (attribute('ht') ?? attribute('s') ?? attribute('spans')) !== undefined
      this.cell.column = -1
      if (this.line > LIMITS.sheetRows) {
        throw new Error(`The sheet has more than ${counted(LIMITS.sheetRows)} rows, Excel’s limit.`)
      }
    }
  }

  text(text: string): void {
    this.gatherer.text(text)
  }

  close(name: string): void {
    this.gatherer.close(name)
    if (name === 'row' && (this.row.length > 0 || !this.formatted)) {
      this.rows.push(this.row)
      this.lines.push(this.line)
    }
    if (name !== 'c') return
    const value = this.value(this.gatherer.take())
    if (value === null) return
    checkColumnCount(this.cell.column + 1, `Row ${this.line}`)
    while (this.row.length < this.cell.column) this.row.push(null)
    this.row[this.cell.column] = value
  }

  private value(text: string | undefined): Raw {
    const { type, style, formula } = this.cell
    if (text !== undefined && (type === 'inlineStr' || type === 'str')) return unescapeText(text)
    if (!text) {
      if (formula) this.notes.add('Formulas that were saved without their result are NULL.')
      return null
    }
    if (type === 'b') return text === '1' || text === 'true'
    if (type === 'd') return text.replace(/T00:00:00(?:\.0+)?Z?$/, '').replace('T', ' ')
    if (type === 'e') return text
    const { strings, formats, from1904 } = this.workbook
    if (type !== 's') {
      this.readers[style] ??= numberReader(formats[style] ?? '', from1904, this.dateCells)
      return this.readers[style](text)
    }
    const shared = strings[Number(text)]
    if (shared === undefined) throw new Error(`Row ${this.line} of the sheet is damaged.`)
    return shared
  }
}

export async function openXlsx(input: InputFile, chosen: ReadSettings): Promise<FileTable> {
  const zip = await WorkbookPackage.open(input)
  const workbook = await readWorkbook(zip)
  const { dateCells = true } = chosen
  const notes = new Set<string>()

  async function* batchesOf(path: string): AsyncGenerator<Batch> {
    const listener = new SheetListener(workbook, dateCells, notes)
    for await (const done of zip.stream(path, listener, LIMITS.sheetBytes))
      yield listener.take(done)
  }

  const sheets = workbook.sheets.map((sheet) => ({
    ...sheet,
    batches: () => batchesOf(sheet.path),
  }))
  return openSheet(sheets, chosen, notes, { dateCells })
}
