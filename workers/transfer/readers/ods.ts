import type { ReadSettings } from '@/sql/protocol/transfer'
import type { InputFile } from '../input/input-file'
import { LIMITS } from '../limits'
import type { Batch, FileTable } from './file-table'
import { OdsSheet } from './ods-sheet'
import { OdsStyles } from './ods-styles'
import { openSheet } from './sheets'
import { WorkbookPackage, type XmlListener } from './workbook-package'

/** It holds the styles of the cells, and then every sheet. */
const CONTENT = 'content.xml'

/** Knows which sheet the parser is in. A drawing or a link to a file can hold a table too. */
class SheetCounter {
  index = -1
  private readonly path: string[] = []

  get inside(): boolean {
    return this.path[2] === 'spreadsheet' && this.path[3] === 'table'
  }

  /** Whether a sheet starts here. */
  open(name: string): boolean {
    const starts = this.path.push(name) === 4 && this.inside
    if (starts) this.index++
    return starts
  }

  close(): void {
    this.path.pop()
  }
}

async function checkUnlocked(zip: WorkbookPackage): Promise<void> {
  await zip.read('META-INF/manifest.xml', {
    open(name) {
      if (name !== 'encryption-data') return
      throw new Error('The workbook is protected by a password. Save a copy without it.')
    },
  })
}

export async function openOds(input: InputFile, chosen: ReadSettings): Promise<FileTable> {
  const zip = await WorkbookPackage.open(input)
  await checkUnlocked(zip)
  const { dateCells = true } = chosen
  const notes = new Set<string>()
  const styles = new OdsStyles()
  await zip.read('styles.xml', styles)

  const found: { name: string; hidden: boolean }[] = []
  const place = new SheetCounter()
  const lister: XmlListener = {
    open(name, attribute) {
      if (place.open(name)) {
        const hidden = styles.hiddenSheets.has(attribute('table:style-name') ?? '')
        found.push({ name: attribute('table:name') ?? `Sheet${found.length + 1}`, hidden })
      }
      if (!place.inside) styles.open(name, attribute)
    },
    text: (text) => styles.text(text),
    close(name) {
      place.close()
      styles.close(name)
    },
  }
  const listing = zip.stream(CONTENT, lister, LIMITS.sheetBytes)
  while (!(await listing.next()).done);
  if (found.length === 0) throw new Error('The file is an OpenDocument file, but no spreadsheet.')

  async function* batchesOf(index: number): AsyncGenerator<Batch> {
    const sheet = new OdsSheet(styles, dateCells, notes)
    const at = new SheetCounter()
    const own = (): boolean => at.index === index && at.inside
    const listener: XmlListener = {
      open: (name, attribute) => !at.open(name) && own() && sheet.open(name, attribute),
      text: (text) => own() && sheet.text(text),
      close(name) {
        at.close()
        if (own()) sheet.close(name)
      },
    }
    for await (const done of zip.stream(CONTENT, listener, LIMITS.sheetBytes)) {
      yield* sheet.take(done)
      if (at.index > index) return
    }
  }

  const sheets = found.map((sheet, index) => ({ ...sheet, batches: () => batchesOf(index) }))
  return openSheet(sheets, chosen, notes, { dateCells })
}
