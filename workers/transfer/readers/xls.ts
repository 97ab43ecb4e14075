import { parse_xlscfb, set_cptable, SSF, type CellObject, type WorkBook } from '@e965/xlsx'
import type { ReadSettings } from '@/sql/protocol/transfer'
import { codePageEncoding } from '../input/code-page-number'
import { createDecoder } from '../input/decoder'
import { readRange, type InputFile } from '../input/input-file'
import { LIMITS, megabytes } from '../limits'
import type { Batch, FileTable, Raw } from './file-table'
import { openSheet } from './sheets'
import { damaged, xlsStream, type XlsStream } from './xls-stream'
import { numberReader, type NumberReader } from './xlsx-number'
import { builtInFormat } from './xlsx-workbook'

const BATCH_ROWS = 1000
const BUILT_IN_FORMATS = 164
const ERRORS: Readonly<Record<number, string>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x0f: '#VALUE!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
}

interface Parsed {
  readonly workbook: WorkBook
  /** Of a workbook from before Unicode. */
  readonly encoding?: string
  readonly guessed: boolean
}

/** One import may take many sheets of a file. */
const parsed = new WeakMap<InputFile, Parsed>()

function parse({ bytes }: XlsStream, encoding: string | undefined): WorkBook {
  const wide = new TextDecoder('utf-16le')
  const narrow = createDecoder(encoding ?? 'windows-1252', false)
  // The browser's decoders stand in for its tables of code pages, which are larger than it is.
  const decode = (page: number, data: ArrayLike<number>): string =>
    page === 1200 ? wide.decode(Uint8Array.from(data)) : narrow(Uint8Array.from(data)) + narrow()
  set_cptable({ utils: { decode } })
  // Its own list lacks the East Asian dates, and keeps what the last file put there.
  for (let id = 0; id < BUILT_IN_FORMATS; id++) SSF.load(builtInFormat(id), id)
  const options = { dense: true, cellNF: true, cellText: false, cellFormula: false }
  try {
    return parse_xlscfb(bytes, { ...options, type: 'buffer' })
  } catch (error) {
    throw damaged(error)
  }
}

async function readWorkbook(input: InputFile, chosen: string | undefined): Promise<Parsed> {
  const known = parsed.get(input)
  if (known && (!chosen || chosen === known.encoding)) return known
  const blob = await input.blob()
  if (blob.size > LIMITS.xlsBytes) {
    throw new Error(
      `The .xls workbook has over ${megabytes(LIMITS.xlsBytes)}, the limit. Save it as .xlsx.`,
    )
  }
  const stream = xlsStream(await readRange(blob, 0, blob.size))
  const { unicode, codePage } = stream
  const encoding = unicode ? undefined : (chosen ?? codePageEncoding(codePage ?? 1252))
  const guessed = !unicode && !chosen && codePage === undefined
  const result = { workbook: parse(stream, encoding), encoding, guessed }
  parsed.set(input, result)
  return result
}

export async function openXls(input: InputFile, chosen: ReadSettings): Promise<FileTable> {
  const { workbook, encoding, guessed } = await readWorkbook(input, chosen.encoding)
  const { dateCells = true } = chosen
  const from1904 = !!workbook.Workbook?.WBProps?.date1904
  const readers = new Map<string, NumberReader>()

  function valueOf(cell: CellObject | undefined): Raw {
    if (cell?.v === undefined) return null
    if (cell.t === 'e') return ERRORS[Number(cell.v)] ?? '#N/A'
    if (cell.t === 'b') return !!cell.v
    if (cell.t !== 'n') return String(cell.v)
    const format = String(cell.z ?? '')
    const reader = readers.get(format) ?? numberReader(format, from1904, dateCells)
    readers.set(format, reader)
    // A long run of digits would be taken for an exact integer.
    return reader(Math.abs(Number(cell.v)) < 1e15 ? String(cell.v) : Number(cell.v).toExponential())
  }

  async function* batchesOf(data: (CellObject[] | undefined)[]): AsyncGenerator<Batch> {
    for (let start = 0; start < data.length; start += BATCH_ROWS) {
      input.checkCancelled()
      const progress = Math.min(1, (start + BATCH_ROWS) / data.length)
      const batch: Batch = { rows: [], lines: [], progress }
      for (const [offset, cells] of data.slice(start, start + BATCH_ROWS).entries()) {
        if (!cells) continue
        batch.rows.push(Array.from(cells, valueOf))
        batch.lines.push(start + offset + 1)
      }
      yield batch
    }
  }

  const sheets = workbook.SheetNames.flatMap((name, index) => {
    const sheet = workbook.Sheets[name]
    if (!sheet) throw damaged(`the sheet “${name}” is missing`)
    // A chart or a macro sheet has a type.
    if (sheet['!type']) return []
    const hidden = !!workbook.Workbook?.Sheets?.[index]?.Hidden
    return { name, hidden, batches: () => batchesOf(sheet['!data'] ?? []) }
  })
  const notes = guessed ? ['The workbook does not name its encoding. Check its accents.'] : []
  return openSheet(sheets, chosen, new Set(notes), { dateCells, ...(encoding && { encoding }) })
}
