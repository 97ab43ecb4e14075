import type { XmlListener } from './workbook-package'

type Attributes = Parameters<XmlListener['open']>[1]

/** Only what `numberReader` asks of a format is spelled out. */
const CODES: Readonly<Record<string, string>> = {
  year: 'y',
  month: 'd',
  day: 'd',
  'day-of-week': 'd',
  hours: 'h',
  minutes: 's',
  seconds: 's',
  fraction: '?/?',
  'scientific-number': '0E+0',
}

const quoted = (text: string): string =>
  /^[- ]*$/.test(text) ? text : `"${text.replaceAll('"', '')}"`

/** Turns OpenDocument's styles into Excel's format codes, so that both show a number alike. */
export class OdsStyles implements XmlListener {
  readonly hiddenSheets = new Set<string>()
  private readonly codes = new Map<string, string>()
  private readonly cells = new Map<string, { data?: string; parent?: string }>()
  private style = ''
  /** The data style that is being read. */
  private data: { name: string; code: string; elapsed: boolean } | undefined
  /** Inside a text of that style: how many of its digits follow. */
  private digitsAfter: number | undefined
  private literals = new Map<number, string>()
  private number = { digits: 0, rest: '' }

  formatOf(style: string | undefined): string {
    const seen = new Set<string | undefined>([undefined])
    for (let name = style; !seen.has(name); name = this.cells.get(name ?? '')?.parent) {
      seen.add(name)
      const data = this.cells.get(name ?? '')?.data
      if (data !== undefined) return this.codes.get(data) ?? ''
    }
    return ''
  }

  open(name: string, attribute: Attributes): void {
    if (this.data) this.openPart(name, attribute, this.data)
    else if (/^(?:number|date|time)-style$/.test(name)) {
      const elapsed = attribute('number:truncate-on-overflow') === 'false'
      this.data = { name: attribute('style:name') ?? '', code: '', elapsed }
    } else if (name === 'style') {
      this.style = attribute('style:name') ?? ''
      if (attribute('style:family') !== 'table-cell') return
      const parent = attribute('style:parent-style-name')
      this.cells.set(this.style, { data: attribute('style:data-style-name'), parent })
    } else if (name === 'table-properties' && attribute('table:display') === 'false') {
      this.hiddenSheets.add(this.style)
    }
  }

  text(text: string): void {
    if (!this.data || this.digitsAfter === undefined) return
    if (this.digitsAfter < 0) this.data.code += quoted(text)
    else this.literals.set(this.digitsAfter, quoted(text))
  }

  close(name: string): void {
    this.digitsAfter = undefined
    if (!this.data) return
    if (name === 'number') {
      const { digits, rest } = this.number
      for (let after = digits - 1; after >= 0; after--) {
        this.data.code += `0${this.literals.get(after) ?? ''}`
      }
      this.data.code += rest
    } else if (name.endsWith('-style')) {
      this.codes.set(this.data.name, this.data.elapsed ? '[h]' : this.data.code)
      this.data = undefined
    }
  }

  private openPart(name: string, attribute: Attributes, data: { code: string }): void {
    data.code += CODES[name] ?? ''
    if (name === 'text') this.digitsAfter = -1
    if (name === 'embedded-text') this.digitsAfter = Number(attribute('number:position'))
    if (name !== 'number') return
    const whole = attribute('number:decimal-places') === '0' && !attribute('number:grouping')
    const digits = Math.min(Number(attribute('number:min-integer-digits') ?? 0), 64)
    this.number = { digits, rest: whole ? '' : '.#' }
    this.literals = new Map()
  }
}
