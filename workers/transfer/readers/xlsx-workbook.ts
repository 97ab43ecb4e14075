import type { WorkbookPackage, XmlListener } from './workbook-package'

export interface Workbook {
  readonly sheets: readonly {
    readonly name: string
    readonly path: string
    readonly hidden: boolean
  }[]
  readonly from1904: boolean
  readonly strings: readonly string[]
  /** The number format of each cell style. */
  readonly formats: readonly string[]
}

/** Stand-ins for the built-in formats that show dates and times. */
export function builtInFormat(id: number): string {
  if ((id >= 14 && id <= 17) || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58))
    return 'y'
  if (id === 22) return 'y h'
  if (id === 46) return '[h]'
  return (id >= 18 && id <= 21) || (id >= 32 && id <= 35) || id === 45 || id === 47 ? 'h' : ''
}

/** `_x000D_` stands for a character that XML cannot hold. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  )
}

/** Gathers the text of `<t>` and `<v>` elements, but not the phonetic hints beside them. */
export class TextGatherer implements XmlListener {
  private gathered: string | undefined
  private inText = false
  private inHint = false
  private inline = false

  open(name: string): void {
    if (name === 'rPh') this.inHint = true
    // Some programs write a value beside an inline string, which is what the cell holds.
    if (name === 'is') [this.gathered, this.inline] = [undefined, true]
    this.inText = (name === 't' || (name === 'v' && !this.inline)) && !this.inHint
    if (this.inText) this.gathered ??= ''
  }

  text(text: string): void {
    if (this.inText) this.gathered += text
  }

  close(name: string): void {
    if (name === 'rPh') this.inHint = false
    this.inText = false
  }

  take(): string | undefined {
    const { gathered } = this
    this.gathered = undefined
    this.inline = false
    return gathered
  }
}

interface Relationship {
  readonly id: string | undefined
  readonly type: string
  readonly path: string
}

async function relationshipsOf(zip: WorkbookPackage, part: string): Promise<Relationship[]> {
  const found: Relationship[] = []
  await zip.read(part.replace(/[^/]*$/, '_rels/$&.rels'), {
    open(name, attribute) {
      if (name !== 'Relationship') return
      const { pathname } = new URL(attribute('Target') ?? '', `file:///${part}`)
      const type = attribute('Type')?.split('/').at(-1) ?? ''
      found.push({ id: attribute('Id'), type, path: decodeURI(pathname.slice(1)) })
    },
  })
  return found
}

async function readStrings(zip: WorkbookPackage, path: string | undefined): Promise<string[]> {
  const strings: string[] = []
  const gatherer = new TextGatherer()
  await zip.read(path, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name)
      if (name === 'si') strings.push(unescapeText(gatherer.take() ?? ''))
    },
  })
  return strings
}

async function readFormats(zip: WorkbookPackage, path: string | undefined): Promise<string[]> {
  const custom = new Map<number, string>()
  const formats: string[] = []
  let section = ''
  await zip.read(path, {
    open(name, attribute) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name
      const id = Number(attribute('numFmtId'))
      if (name === 'numFmt' && section === 'numFmts') custom.set(id, attribute('formatCode') ?? '')
      if (name === 'xf' && section === 'cellXfs') formats.push(custom.get(id) ?? builtInFormat(id))
    },
  })
  return formats
}

export async function readWorkbook(zip: WorkbookPackage): Promise<Workbook> {
  const main = (await relationshipsOf(zip, '')).find(({ type }) => type === 'officeDocument')?.path
  if (!main?.endsWith('workbook.xml') || !zip.has(main)) {
    throw new Error(
      'The file is a zip archive, but no XLSX workbook. Unpack it, or save it as .xlsx or CSV.',
    )
  }
  const parts = await relationshipsOf(zip, main)
  const pathOf = (kind: string): string | undefined => parts.find(({ type }) => type === kind)?.path
  const sheets: { name: string; path: string; hidden: boolean }[] = []
  let from1904 = false
  await zip.read(main, {
    open(name, attribute) {
      if (name === 'workbookPr') from1904 ||= /^(?:1|true)$/.test(attribute('date1904') ?? '')
      const part = name === 'sheet' ? parts.find(({ id }) => id === attribute('r:id')) : undefined
      if (part?.type !== 'worksheet') return
      const hidden = /hidden/i.test(attribute('state') ?? '')
      sheets.push({ name: unescapeText(attribute('name') ?? ''), path: part.path, hidden })
    },
  })
  return {
    sheets,
    from1904,
    strings: await readStrings(zip, pathOf('sharedStrings')),
    formats: await readFormats(zip, pathOf('styles')),
  }
}
