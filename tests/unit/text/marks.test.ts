import { expect, it } from 'vitest'
import { directionOf, isolated } from '@/models/text/direction'
import { describeEdgeSpaces } from '@/models/text/edge-spaces'
import { webAddress } from '@/models/text/web-address'

it.each([
  ['https://a.example', 'https://a.example/'],
  ['HTTP://A.example:8080/a@b?c=d#e', 'http://a.example:8080/a@b?c=d#e'],
  ['https://аpple.example/é', 'https://xn--pple-43d.example/%C3%A9'],
])('takes %s for a link, and says where it really leads', (text, address) => {
  expect(webAddress(text)).toBe(address)
})

it('takes nothing else for a link', () => {
  const others = [
    ...['javascript:alert(1)', 'javascript://a.example/%0aalert(1)', 'java\nscript:alert(1)'],
    ...['data:text/html,<b>', 'file:///a', 'blob:https://a.example/1', 'ftp://a.example'],
    ...['view-source:https://a.example', '//a.example', 'a.example', 'https://', 'https:a.example'],
    ...['https:///a.example', 'https://a.example\\@b.example', 'https://a.example@b.example'],
    ...[' https://a.example', 'https://a.example\n', 'https://a.example and more', 'https://[a'],
    ...['https://a.exa\tmple', 'https://a.example/\u202egnp.exe', 'https://a\u00ad.example'],
    ...['httpſ://a.example', '\0https://a.example', 'https://a.example/\ud800'],
    { prefix: 'https://a.example/start', bytes: 5000 },
    new TextEncoder().encode('https://a.example'),
    null,
  ]
  expect(others.filter((value) => webAddress(value))).toEqual([])
})

it.each([
  ['a b', undefined],
  ['', undefined],
  [' a', 'Starts with 1 space.'],
  ['a\u00a0\u00a0', 'Ends with 2 no-break spaces.'],
  ['\ta\u200b', 'Starts with 1 tab and ends with 1 zero-width space.'],
  ['\u3000 ', 'Only 2 blank characters.'],
])('describes the spaces at the ends of %j', (text, description) => {
  expect(describeEdgeSpaces(text)).toBe(description)
})

it('finds a text’s direction by its first letter', () => {
  expect(['12 שלום a', 'a שלום', '١٢', '𞤀𞤣'].map(directionOf)).toEqual(['rtl', 'ltr', 'ltr', 'rtl'])
})

it('lets no control character out of a value in a sentence', () => {
  expect(isolated('plain')).toBe('plain')
  expect(isolated('a\u2069\u202eb')).toBe('\u2068ab\u2069')
})
