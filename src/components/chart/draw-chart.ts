import { plot } from '@observablehq/plot'
import { seriesNames, type Chart } from '@/models/chart/chart-labels'
import { CHARACTER_WIDTH, plotOptions, seriesColour } from './plot-options'

const LINE_HEIGHT = 18

/** Names and values enter a chart only here and through Plot, both as text nodes. */
export function svgElement(
  name: string,
  attributes: Readonly<Record<string, string | number>>,
  text = '',
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name)
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value))
  element.textContent = text
  return element
}

/** Plot's own legend is HTML beside the image, and would be missing from a saved one. */
function legend(names: readonly string[], width: number): { group: SVGElement; height: number } {
  const group = svgElement('g', { 'text-anchor': 'start' })
  if (names.length < 2) return { group, height: 0 }
  let [x, y] = [0, 2]
  names.forEach((name, series) => {
    const length = 30 + name.length * CHARACTER_WIDTH
    if (x > 0 && x + length > width) [x, y] = [0, y + LINE_HEIGHT]
    group.append(
      svgElement('rect', { x: x + 3, y, width: 10, height: 10, rx: 2, fill: seriesColour(series) }),
      svgElement('text', { x: x + 18, y: y + 9 }, name),
    )
    x += length
  })
  return { group, height: y + LINE_HEIGHT }
}

/** Its colours are the theme's tokens, so it follows the theme without being drawn again. */
export function drawChart(chart: Chart, width: number, height: number): SVGElement | HTMLElement {
  const key = legend(seriesNames(chart), width)
  const options = plotOptions(chart, width)
  const image = plot({
    ...options,
    width,
    height,
    marginTop: 12 + key.height,
    style: { fontSize: '11px', fontFamily: 'inherit', overflow: 'visible' },
  })
  image.append(key.group)
  image.setAttribute('aria-hidden', 'true')
  return image
}
