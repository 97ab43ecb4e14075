import type { Question } from '@/sql/protocol/transfer'
import { createDecoder } from './decoder'

/** Bytes that end a word, and are part of no character in any code page. */
const BREAKS = new Set(Array.from('\t\n\r "\'(),:;', (mark) => mark.charCodeAt(0)))
const WORDS_TRIED = 200
const SHOWN = /[\p{ASCII}]{0,10}[^\p{ASCII}].{0,12}/su

function* foreignWords(bytes: Uint8Array): Generator<Uint8Array> {
  let start = 0
  for (let end = 0, count = 0; end <= bytes.length && count < WORDS_TRIED; end++) {
    if (!BREAKS.has(bytes[end] ?? 10)) continue
    const word = bytes.subarray(start, end)
    start = end + 1
    if (!word.some((byte) => byte > 127)) continue
    count++
    yield word
  }
}

/** Shows each encoding by the words that best tell it from the others. */
export function encodingQuestion(bytes: Uint8Array, encodings: readonly string[]): Question {
  const readings = new Map<string, string[]>()
  for (const word of foreignWords(bytes)) {
    const texts = encodings.map((name) => SHOWN.exec(createDecoder(name, false)(word))?.[0] ?? '')
    readings.set(texts.join(), texts)
  }
  const telling = [...readings.values()].sort((a, b) => new Set(b).size - new Set(a).size)
  return {
    text: 'The file is not UTF-8, and does not say what it is. Which encoding reads right?',
    answers: encodings.map((encoding, index) => {
      const sample = telling.slice(0, 2).map((texts) => texts[index])
      return { label: `${sample.join(', ')} (${encoding})`, settings: { encoding } }
    }),
  }
}
