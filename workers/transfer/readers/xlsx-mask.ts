const TOKEN = /"[^"]*"|\[[^\]]*\]|[\\_*].|./gsu
const CONDITION = /^\[(<=|>=|<>|<|>|=)(\d+)\]$/
/** Unquoted, these make a number a quantity, a fraction or a date. */
const OTHER_CODE = /^[.,%/?@a-z]$/i

interface Section {
  readonly applies: (number: number) => boolean
  /** `0` or `#` for each digit, and the text before each. Unset where the section is no mask. */
  readonly places?: readonly { readonly before: string; readonly digit: string }[]
}

function readSection(tokens: readonly string[]): Section {
  const [, test, bound] = tokens.map((token) => CONDITION.exec(token)).find(Boolean) ?? []
  const applies = (number: number): boolean =>
    !test || test.includes(number < Number(bound) ? '<' : number > Number(bound) ? '>' : '=')
  const places = []
  let before = ''
  for (const token of tokens) {
    if (OTHER_CODE.test(token)) return { applies }
    if (token === '0' || token === '#') {
      places.push({ before, digit: token })
      before = ''
    } else if (!/^[[_*]/.test(token)) before += token.replace(/^\\|^"|"$/g, '')
  }
  const padded = places.length > 1 && places[0]?.digit === '0'
  const dashed = places.slice(1).some((place) => place.before.includes('-'))
  const amount = before.trim() !== '' || places.some((place) => /[\p{Sc},+]/u.test(place.before))
  return { applies, places: (padded || dashed) && !amount ? places : undefined }
}

/**
 * A format such as `00000-0000` is how a sheet keeps the zeros of a postcode, so the code is what
 * the cell shows. Gives that text for a cell's digits, or undefined where they are a quantity.
 */
export function codeMask(format: string): ((digits: string) => string | undefined) | undefined {
  const groups: string[][] = [[]]
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ';') groups.push([])
    else groups.at(-1)?.push(token)
  }
  const sections = groups.map(readSection)
  if (!sections.some(({ places }) => places)) return undefined
  return (digits) => {
    const places = sections.find(({ applies }) => applies(Number(digits)))?.places
    const shown = places?.map(({ before, digit }, index) => {
      const end = Math.max(0, digits.length - places.length + index + 1)
      // The first place takes all the digits that the others have no room for.
      const own = digits.slice(index === 0 ? 0 : Math.max(0, end - 1), end)
      return before + (own || digit.replace('#', ''))
    })
    return shown?.join('')
  }
}
