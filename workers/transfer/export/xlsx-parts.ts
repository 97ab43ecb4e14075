const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const SCHEMAS = 'http://schemas.openxmlformats.org'
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

const DATE_CODES = ['yyyy\\-mm\\-dd', 'yyyy\\-mm\\-dd\\ hh:mm:ss', 'yyyy\\-mm\\-dd\\ hh:mm:ss.000']
/** The numbers below this are Excel's own formats. */
const FIRST_CODE = 164
/** Positions among the cell styles. The last three follow `DATE_CODES`. */
export const STYLES = { bold: 1, day: 2, second: 3, fraction: 4 }

export function sheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`
}

/** The header row stays in view. A date is shown as ### where its column is too narrow. */
export function sheetStart(dateColumns: readonly number[]): string {
  const widths = dateColumns.map(
    (at) => `<col min="${at + 1}" max="${at + 1}" width="23" customWidth="1"/>`,
  )
  const columns = widths.length > 0 ? `<cols>${widths.join('')}</cols>` : ''
  return `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><sheetFormatPr defaultColWidth="16" defaultRowHeight="15"/>${columns}<sheetData>`
}

export const SHEET_END = '</sheetData></worksheet>'

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
}
/** Besides markup: what XML cannot hold or would change, and text that reads as such an escape. */
const UNSAFE = /[&<>"\ufffe\uffff\p{Cs}]|(?![\t\n\x7f-\x9f])\p{Cc}|_(?=x[\da-fA-F]{4})/gu

export function escapeText(text: string): string {
  return text.replace(
    UNSAFE,
    (mark) =>
      ENTITIES[mark] ?? `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  )
}

function relationships(targets: readonly (readonly [type: string, target: string])[]): string {
  const items = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  )
  return `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`
}

/** All of a workbook but its sheets, by path. */
export function workbookParts(names: readonly string[]): Record<string, string> {
  const font = '<sz val="11"/><name val="Calibri"/>'
  const types = names.map(
    (_, index) =>
      `<Override PartName="/${sheetPath(index)}" ContentType="${CONTENT}.worksheet+xml"/>`,
  )
  const sheets = names.map(
    (name, index) =>
      `<sheet name="${escapeText(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  )
  const codes = DATE_CODES.map(
    (code, index) => `<numFmt numFmtId="${FIRST_CODE + index}" formatCode="${code}"/>`,
  )
  const dated = codes.map(
    (_, index) => `<xf xfId="0" numFmtId="${FIRST_CODE + index}" applyNumberFormat="1"/>`,
  )
  return {
    '[Content_Types].xml': `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>${types.join('')}<Override PartName="/xl/styles.xml" ContentType="${CONTENT}.styles+xml"/></Types>`,
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...names.map((_, index) => ['worksheet', sheetPath(index).slice('xl/'.length)] as const),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': `${XML}<styleSheet xmlns="${MAIN}"><numFmts count="${codes.length}">${codes.join('')}</numFmts><fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="${2 + dated.length}"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/>${dated.join('')}</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
  }
}
