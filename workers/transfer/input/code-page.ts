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
  ['windows-1258', 'latin', ['àáâăèéêíóôơùúưđ\\u0300\\u0301\\u0303\\u0309\\u0323']],
  ['windows-1251', 'other', CYRILLIC],
  ['windows-1253', 'other', ['ά-ώ']],
  ['koi8-r', 'other', CYRILLIC],
  ['ibm866', 'other', CYRILLIC],
  ['windows-1255', 'other', ['א-ת']],
  ['windows-1256', 'other', ['ء-ي']],
  ['windows-874', 'other', ['\\u0e01-\\u0e4e']],
  ['shift_jis', 'other', ['\\u3001-\\u30ff\\u4e00-\\u9fff\\uff01-\\uff5e', '\\uff61-\\uff9f']],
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
  /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}\p{Lu}\p{Ll}|\p{L}[^\p{L}\p{M}\u00a0\u3001-\u303f\uff01-\uff65’´–—·…]\p{L}|^\p{M}|^[’”…–—‚]\p{Ll}{2}/u
const ALL_ACCENTS = /[^\p{ASCII}]{4}|^[^\p{ASCII}]{3}$/u
/** A Latin word does not turn into another script for a letter or two. */
const MIXED_SCRIPT = /[a-z][^\p{ASCII}]|[^\p{ASCII}][a-z]|^.$/u

/**
 * Western letters and signs, in places where Western languages do not put them. Other code pages
 * have their own letters at these bytes: Győr reads as Gyõr, Jiří as Jiøí and Braşov as Braºov.
 */
const OUT_OF_PLACE = new RegExp(
  [
    'õ(?!e)',
    'ã(?![oes])',
    'ý|ç(?![aouãõâô])(?=\\p{L})|(?<![aeiou])ë|â(?![tmncglpbvf])|î(?![tnlmc])',
    '[£¥¼¾](?=\\p{L})|[\\u00a1-\\u00bf]{3}',
    '(?<![aeou])[èìòù](?=[aeiouyáéíý])|(?<=[aeo])[èìò]|[ìòù](?=\\p{L})|è(?=k|n[iíý])|(?<!\\p{L})è(?=\\p{L})',
    '(?<=[aeiouáí])[øæ]|[øæ](?=[aeiouáí])',
    '(?<=[zjk])ê|ê(?![tmnclpsqv]\\p{L}?)(?=\\p{L})',
    '(?<![aeiou])[ñï]|ñ(?![aeiouáéíóú])',
    '(?<![orsdmlqbfe])û|û(?![trlnmcs])(?=\\p{L})',
    'œ(?![ui])',
    'à(?=\\p{L})',
    '(?<=\\p{L})[ºª](?=\\p{L})|(?<!\\p{L}|\\d)[ºª£¥©®](?=\\p{L}{2})|(?<=\\p{L}[^m\\P{L}])[³ºª¼¾¿±»«¶](?![\\d])',
  ].join('|'),
  'giu',
)
/** With fewer characters beyond ASCII, chardet's answer is chance. */
const ENOUGH_FOR_STATISTICS = 12
const MOST_ANSWERS = 6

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

/** Whether a good part of what another code page reads differently is out of place as Western. */
function isStrained(western: string, rival: string): boolean {
  // Where the rival has characters of two bytes, the texts do not line up.
  const differing = (western.match(FOREIGN) ?? []).filter((mark) => !rival.includes(mark)).length
  return (western.match(OUT_OF_PLACE)?.length ?? 0) > differing / 5
}

/** The code pages that read these bytes best; more than one where it takes a person to tell. */
export function rankCodePages(bytes: Uint8Array): [string, ...string[]] {
  const all = CODE_PAGES.map(([name, script, alphabets]) => {
    const text = createDecoder(name, false)(bytes)
    const score = text.includes('\ufffd') ? 0 : plausibility(text, script, alphabets)
    return { name, script, text, score }
  })
  type Reading = (typeof all)[number]
  const western = all[0] as Reading
  const ranked = all
    .filter(({ text }, index) => all.findIndex((other) => other.text === text) === index)
    .map((reading) => {
      const twins = all.filter(({ text }) => text === reading.text)
      return { ...reading, score: Math.max(...twins.map(({ score }) => score)) }
    })
    .sort((a, b) => b.score - a.score)
  const best = ranked[0] as Reading
  const near = (margin: number): Reading[] => ranked.filter((r) => r.score > best.score - margin)
  const among = (readings: readonly Reading[]): [string, ...string[]] => {
    const others = readings.map(({ name }) => name).filter((name) => name !== best.name)
    return [best.name, ...new Set(others)].slice(0, MOST_ANSWERS) as [string, ...string[]]
  }
  if (best.score < 0.6)
    return among([western, ...ranked.filter(({ text }) => !text.includes('\ufffd'))])
  const tied = near(0.02)
  if (tied.some(({ name }) => name === western.name)) {
    const rivals = near(0.11).filter(
      ({ text }) => text !== western.text && isStrained(western.text, text),
    )
    return rivals.length > 0 ? among([western, ...rivals]) : [western.name]
  }
  // Western names from several languages can spell one language of another code page.
  if (western.score > best.score - 0.15) return among([western, ...tied])
  if (tied.length === 1 || best.script === 'latin') return among(tied)
  const likeliest = analyse(bytes).find(({ name }) =>
    tied.some((r) => r.name === name.toLowerCase()),
  )
  const enough = bytes.filter((byte) => byte > 127).length >= ENOUGH_FOR_STATISTICS
  return enough && likeliest && likeliest.confidence > 20
    ? [likeliest.name.toLowerCase()]
    : among(tied)
}
