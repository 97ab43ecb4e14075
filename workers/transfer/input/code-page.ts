import { analyse } from 'chardet'
import { createDecoder } from './decoder'

// chardet's statistics need running text, and a table often has three accented names. So each code
// page is first tried for whether it spells the words of one language; chardet settles ties.

const WESTERN = [
  'äöüßé',
  'àâçéèêëîïôùûüœ',
  'áéíóúñü',
  'áàâãçéêíóôõú',
  'àèéìòù',
  'åäöæøé',
  'áéíóúæö',
]
/** These have the bytes of the commonest Turkish letters, so they never count in full. */
const ICELANDIC = 'ðýþ'
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž', 'áäčďéíľňóôšťúýž']
const CYRILLIC = ['а-яё', 'а-щьюяєіїґ', 'а-шђјљњћџ']

/** In order of how common they are, with the letters of each language beyond ASCII. */
const CODE_PAGES: readonly (readonly [string, 'latin' | 'other', readonly string[]])[] = [
  ['windows-1252', 'latin', WESTERN],
  ['windows-1250', 'latin', CENTRAL],
  ['windows-1254', 'latin', ['çğıİöşüâ']],
  ['macintosh', 'latin', WESTERN],
  ['ibm850', 'latin', WESTERN],
  ['iso-8859-2', 'latin', CENTRAL],
  ['iso-8859-15', 'latin', WESTERN],
  ['windows-1257', 'latin', ['ąčęėįšųūž', 'āčēģīķļņšūž']],
  ['windows-1251', 'other', CYRILLIC],
  ['windows-1253', 'other', ['ά-ώ']],
  ['koi8-r', 'other', CYRILLIC],
  ['ibm866', 'other', CYRILLIC],
  ['windows-1255', 'other', ['א-ת']],
  ['windows-1256', 'other', ['ء-ي']],
  ['shift_jis', 'other', ['\\u3001-\\u30ff\\u4e00-\\u9fff\\uff01-\\uff5e']],
  ['gb18030', 'other', ['\\u3001-\\u303f\\u4e00-\\u9fff\\uff01-\\uff5e']],
  ['euc-kr', 'other', ['\\uac00-\\ud7a3']],
  ['big5', 'other', ['\\u3001-\\u303f\\u4e00-\\u9fff\\uff01-\\uff5e']],
  ['euc-jp', 'other', ['\\u3001-\\u30ff\\u4e00-\\u9fff\\uff01-\\uff5e']],
]

const FOREIGN = /[^\p{ASCII}]/gu
const SIGN = /[\u00a0€£¥¢©®™°±²³µ·×§«»¿¡ºª¼½¾–—‘’‚“”„…•№]/u
const WORDS = /[a-zA-Z\u0080-\uffff]+/g
/** What no spelling has: a capital after a small letter, or a sign inside a word. */
const MISSPELT =
  /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}\p{Lu}\p{Ll}|\p{L}[^\p{L}\u00a0\u3001-\u303f\uff01-\uff5e’´–—·…]\p{L}|^[’”…–—‚]\p{Ll}{2}/u
const ALL_ACCENTS = /[^\p{ASCII}]{4}|^[^\p{ASCII}]{3}$/u
/** A Latin word does not turn into another script for a letter or two. */
const MIXED_SCRIPT = /[a-z][^\p{ASCII}]|[^\p{ASCII}][a-z]|^.$/u

/** The share of the characters beyond ASCII that make sense, in the language that suits best. */
function plausibility(text: string, script: string, alphabets: readonly string[]): number {
  const words = (text.match(WORDS) ?? []).filter((word) => word.search(FOREIGN) >= 0).slice(0, 500)
  const odd = script === 'latin' ? ALL_ACCENTS : MIXED_SCRIPT
  const total = words.join('').match(FOREIGN)?.length ?? 1
  const sound = words.filter((word) => !MISSPELT.test(word) && !odd.test(word))
  const characters = sound.join('').match(FOREIGN) ?? []
  const known = new RegExp(`[${alphabets.join('')}${alphabets === WESTERN ? ICELANDIC : ''}]`, 'iu')
  const scores = alphabets.map((alphabet) => {
    const letter = new RegExp(`[${alphabet}]`, 'iu')
    // A list of names mixes the languages of one code page.
    const weight = (character: string): number =>
      letter.test(character) || SIGN.test(character) ? 1 : known.test(character) ? 0.9 : 0
    return characters.reduce((sum, character) => sum + weight(character), 0)
  })
  return Math.max(...scores) / total
}

/** The code pages that read these bytes best; more than one where it takes a person to tell. */
export function rankCodePages(bytes: Uint8Array): [string, ...string[]] {
  const readings = CODE_PAGES.map(([name, script, alphabets]) => {
    const text = createDecoder(name, false)(bytes)
    const score = text.includes('\ufffd') ? 0 : plausibility(text, script, alphabets)
    return { name, script, text, score }
  }).sort((a, b) => b.score - a.score)
  const [best] = readings
  if (!best || best.score < 0.6) return ['windows-1252', 'windows-1250', 'windows-1251']
  const western = readings.find(({ name }) => name === 'windows-1252')
  if (western && western.score > best.score - 0.02) return [western.name]
  // Western names from several languages can spell one language of another code page.
  if (western && western.score > best.score - 0.15) return [best.name, western.name]
  const rivals = readings.filter(
    ({ score, text }) => score > best.score - 0.02 && text !== best.text,
  )
  if (rivals.length === 0 || best.script === 'latin') return [best.name]
  const names = [best, ...rivals].map(({ name }) => name)
  const likeliest = analyse(bytes).find(({ name }) => names.includes(name.toLowerCase()))
  if (likeliest && likeliest.confidence > 20) return [likeliest.name.toLowerCase()]
  return [best.name, ...names.slice(1, 4)]
}
