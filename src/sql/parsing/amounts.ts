const CODES = 'USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|HKD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR'
const MONEY = `[A-Z]{0,3}\\p{Sc}|${CODES}|kr\\.?|zł|Kč`
const CURRENCY = new RegExp(`^(?:${MONEY})$`, 'u')
const UNIT_FIRST = new RegExp(`^([-−+(]?)(${MONEY})\\s?([-−+(]?[.,]?\\d.*)$`, 'u')
/** Any other unit stands apart from the digits, since `12A` is a code. */
const UNIT_LAST = new RegExp(
  `^([-−+(]?\\d(?:[\\d.,'’\\s]*\\d)?)(?:\\s?(${MONEY}|%|°[CF]?)|\\s((?!\\p{Lu}\\p{Ll}{2})[\\p{L}/²³]{1,4}))([-)]?)$`,
  'u',
)
const LONGEST = 40

/** A text taken apart, so that what is left may read as a number. */
export interface Amount {
  readonly digits: string
  /** Such as `$`, `%` or `kg`; or empty. */
  readonly unit: string
  readonly plus: boolean
}

export function splitAmount(text: string): Amount {
  let digits = text.trim()
  let unit = ''
  if (digits.length > LONGEST) return { digits, unit, plus: false }
  let parts = UNIT_FIRST.exec(digits)
  if (parts) [digits, unit] = [`${parts[1]}${parts[3]}`, parts[2] ?? '']
  else if ((parts = UNIT_LAST.exec(digits))) {
    ;[digits, unit] = [`${parts[1]}${parts[4]}`, parts[2] ?? parts[3] ?? '']
  }
  const plus = /^\+[.,]?\d/.test(digits)
  return { digits: plus ? digits.slice(1) : digits, unit, plus }
}

export function isCurrency(unit: string): boolean {
  return CURRENCY.test(unit)
}
