import { BlobReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js/lib/zip-core-custom.js'

export async function zipOf(parts: Record<string, string | Uint8Array>, options = {}) {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options })
  for (const [path, content] of Object.entries(parts))
    await zip.add(path, new BlobReader(new Blob([content as BlobPart])))
  return zip.close()
}

/** Styles 1 to 5 are a date, a date with time, a time, a postcode and an amount. */
export function workbookOf(sheets: Record<string, string>, { strings = '', date1904 = 0 } = {}) {
  const names = Object.keys(sheets)
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`
  return zipOf({
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('t', 'sharedStrings', '/xl/t.xml')}${link('y', 'styles', 'y.xml')}${names.map((_, n) => link(`s${n}`, 'worksheet', `s${n}.xml`)).join('')}</Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${date1904}"/><sheets>${names.map((name, n) => `<sheet name="${name}" r:id="s${n}"/>`).join('')}</sheets></workbook>`,
    'xl/t.xml': `<sst>${strings}</sst>`,
    'xl/y.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellXfs>${[0, 14, 22, 21, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/s${n}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  })
}

export function row(...cells: (string | number)[]) {
  const cell = (value: string | number) => {
    if (typeof value === 'number') return `<c><v>${value}</v></c>`
    return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`
  }
  return `<row>${cells.map(cell).join('')}</row>`
}
