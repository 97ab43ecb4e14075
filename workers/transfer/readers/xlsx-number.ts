import { plainNumber } from '@/sql/parsing/numbers'
import type { Raw } from './file-table'
import { codeMask } from './xlsx-mask'

const DAY = 86_400_000
const LAST_SERIAL = 2_958_465
/** Excel counts a 29 February 1900, which never was. */
const PHANTOM_DAY = 60

export type NumberReader = (text: string) => Raw

/** Excel's numbers are doubles, but some programs write longer integers, which must not round. */
function readPlain(text: string): Raw {
  if (/^-?\d+$/.test(text)) return plainNumber(text) ?? text
  const number = Number(text)
  if (Number.isNaN(number)) return text
  return Number.isSafeInteger(number) ? BigInt(number) : number
}

function clock(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(11, 23).replace('.000', '')
}

function duration(days: number): string {
  if (days < 0) return `-${duration(-days)}`
  const milliseconds = Math.round(days * DAY)
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0')
  return hours + clock(milliseconds).slice(2)
}

function moment(serial: number, from1904: boolean, timed: boolean): string {
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < PHANTOM_DAY ? 31 : 30)
  const time = epoch + Math.round(serial * DAY)
  const day = new Date(time).toISOString().slice(0, 10)
  return timed || time % DAY !== 0 ? `${day} ${clock(time)}` : day
}

/** How to read a number that a cell shows in this format. */
export function numberReader(format: string, from1904: boolean, dateCells: boolean): NumberReader {
  const mask = codeMask(format)
  if (mask) return (text) => (/^\d+$/.test(text) ? mask(text) : undefined) ?? readPlain(text)
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '')
  const elapsed = codes.includes('[')
  const timed = /[hs]/i.test(codes)
  const dated = /[dy]/i.test(codes) || (/m/i.test(codes) && !timed)
  if (!dateCells || !(timed || dated)) return readPlain
  return (text) => {
    const serial = Number(text)
    if (!(Math.abs(serial) < LAST_SERIAL + 1) || (serial < 0 && dated && !elapsed)) {
      return readPlain(text)
    }
    // A format may hide the day of a moment, but a time of day has none to hide.
    if (elapsed || (serial < 1 && !(dated && from1904))) return duration(serial)
    const phantom = !from1904 && Math.floor(serial) === PHANTOM_DAY
    return phantom ? '1900-02-29' : moment(serial, from1904, timed)
  }
}
