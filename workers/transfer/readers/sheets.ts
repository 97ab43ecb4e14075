import type { ReadSettings } from '@/sql/protocol/transfer'
import { isBlank, type Batch, type FileTable } from './file-table'

const COVER_ROWS = 5

export interface Sheet {
  readonly name: string
  readonly hidden: boolean
  batches(): AsyncGenerator<Batch>
}

/** Passes over a cover sheet, unless there is nothing else. */
async function firstTableSheet(sheets: readonly Sheet[]): Promise<Sheet> {
  let cover
  for (const sheet of sheets) {
    let filledRows = 0
    let wideRows = 0
    for await (const { rows } of sheet.batches()) {
      const widths = rows.map((row) => row.filter((field) => !isBlank(field)).length)
      filledRows += widths.filter((width) => width > 0).length
      wideRows += widths.filter((width) => width > 1).length
      if (wideRows > 1 || filledRows > COVER_ROWS) return sheet
    }
    if (filledRows > 0) cover ??= sheet
  }
  if (!cover) throw new Error('Every sheet of the workbook is empty.')
  return cover
}

/** The chosen sheet of any kind of workbook. Those on show are listed first. */
export async function openSheet(
  all: readonly Sheet[],
  chosen: ReadSettings,
  notes: ReadonlySet<string>,
  settings: ReadSettings,
): Promise<FileTable> {
  const sheets = all.toSorted((a, b) => Number(a.hidden) - Number(b.hidden))
  const sheet = sheets.find(({ name }) => name === chosen.part) ?? (await firstTableSheet(sheets))
  return {
    settings: { part: sheet.name, ...settings },
    parts: sheets.map(({ name }) => name),
    place: 'Row',
    spelled: { numbers: true, dates: true },
    typedCells: true,
    notes,
    batches: () => sheet.batches(),
  }
}
