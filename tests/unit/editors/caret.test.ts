import { expect, it } from 'vitest'
import { caretAfter } from '@/models/text/caret'

// Chromium moves a caret by itself, so the component tests never come here. Firefox does.
it.each([
  ['character', 'a<e\u0301|😀>b'],
  ['character', '<|>'],
  ['word', 'one <Zoe\u0308 | a_1>, two'],
  ['word', 'one<,|two> three'],
  ['lineboundary', 'one\n<tw|o>\nthree'],
  ['line', 'a<\nthr|ee\nfou>r'],
  ['line', '<on|e>'],
  ['documentboundary', '<one\ntw|o\nthree>'],
])('moves by a %s from | back to < and on to > in %j', (stride, marked) => {
  const text = marked.replace(/[<|>]/g, '')
  const at = marked.indexOf('|') - 1
  expect(caretAfter(text, at, -1, stride)).toBe(marked.indexOf('<'))
  expect(caretAfter(text, at, 1, stride)).toBe(marked.indexOf('>') - 2)
})
