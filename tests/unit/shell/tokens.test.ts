import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'

const [light = '', dark = ''] = readFileSync('src/styles/tokens.css', 'utf8').split(
  ":root[data-theme='dark']",
)

const coloursOf = (css: string) =>
  Object.fromEntries([...css.matchAll(/--([\w-]+): #(\w+);/g)].map(([, name, hex]) => [name, hex]))

function luminance(hex: string): number {
  const [red = 0, green = 0, blue = 0] = [0, 2, 4]
    .map((at) => parseInt(hex.slice(at, at + 2), 16) / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

describe.each([
  ['light', coloursOf(light)],
  ['dark', { ...coloursOf(light), ...coloursOf(dark) }],
])('the %s theme', (_name, colours: Record<string, string>) => {
  function pairsBelow(ratio: number, inks: RegExp, grounds: RegExp): string[] {
    const named = (pattern: RegExp) =>
      Object.entries(colours).filter(([name]) => pattern.test(name))
    expect(named(inks).length * named(grounds).length).toBeGreaterThan(0)
    return named(inks).flatMap(([ink, a]) =>
      named(grounds).flatMap(([ground, b]) => {
        const contrast = (luminance(a) + 0.05) / (luminance(b) + 0.05)
        return Math.max(contrast, 1 / contrast) < ratio ? [`${ink} on ${ground}`] : []
      }),
    )
  }

  it('gives every text colour AA contrast on every surface and tint', () => {
    const text = /^(text.*|accent-text|changed|new|deleted|syntax-.*)$/
    expect(pairsBelow(4.5, text, /^(bg(-subtle|-raised|-inset)?|.*-bg|selection.*)$/)).toEqual([])
    expect(pairsBelow(4.5, /^on-accent$/, /^accent(-hover)?$/)).toEqual([])
  })

  it('sets controls, the focus ring and chart series off from the page', () => {
    expect(pairsBelow(3, /^(border-control|focus|chart-\d)$/, /^bg(-raised)?$/)).toEqual([])
  })
})
