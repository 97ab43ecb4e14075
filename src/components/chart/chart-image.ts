import { shortText } from '@/models/chart/labels'
import { svgElement } from './draw-chart'

const PADDING = 16
const LINE_HEIGHT = 16
const PNG_SCALE = 2

/** A copy that needs no page: the theme's colours are written into it, and its caveats under it. */
function standalone(image: SVGSVGElement, caveats: readonly string[]): SVGSVGElement {
  const copy = image.cloneNode(true) as SVGSVGElement
  const copies = [copy, ...copy.querySelectorAll('*')]
  for (const [index, original] of [image, ...image.querySelectorAll('*')].entries()) {
    for (const paint of ['fill', 'stroke'].filter((name) => original.hasAttribute(name))) {
      copies[index]?.setAttribute(paint, getComputedStyle(original).getPropertyValue(paint))
    }
  }
  for (const extra of copy.querySelectorAll('style, [aria-label="tip"]')) extra.remove()
  for (const name of ['style', 'class', 'aria-hidden']) copy.removeAttribute(name)

  const style = getComputedStyle(image)
  const drawn = image.viewBox.baseVal
  const width = drawn.width + 2 * PADDING
  const height = drawn.height + 2 * PADDING + caveats.length * LINE_HEIGHT
  const frame = { x: -PADDING, y: -PADDING, width, height }
  const viewBox = Object.values(frame).join(' ')
  const font = { 'font-family': style.fontFamily, 'font-size': style.fontSize }
  for (const [name, value] of Object.entries({ width, height, viewBox, ...font })) {
    copy.setAttribute(name, String(value))
  }
  const fill = getComputedStyle(image.parentElement ?? image).backgroundColor
  copy.prepend(svgElement('rect', { ...frame, fill }))
  caveats.forEach((caveat, line) => {
    const place = { x: 0, y: drawn.height + (line + 1) * LINE_HEIGHT, 'text-anchor': 'start' }
    copy.append(svgElement('text', place, shortText(caveat, 200)))
  })
  return copy
}

async function rasterize(svg: Blob): Promise<Blob> {
  const picture = new Image()
  picture.src = URL.createObjectURL(svg)
  try {
    await picture.decode()
    const canvas = new OffscreenCanvas(picture.width * PNG_SCALE, picture.height * PNG_SCALE)
    canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height)
    return await canvas.convertToBlob({ type: 'image/png' })
  } finally {
    URL.revokeObjectURL(picture.src)
  }
}

export async function chartImage(
  image: SVGSVGElement,
  caveats: readonly string[],
  format: 'svg' | 'png',
): Promise<Blob> {
  const text = new XMLSerializer().serializeToString(standalone(image, caveats))
  const svg = new Blob([text], { type: 'image/svg+xml' })
  return format === 'svg' ? svg : rasterize(svg)
}
