import type { Box } from '@/models/diagram/geometry'

const NAMESPACE = 'http://www.w3.org/2000/svg'
const SHAPE_STYLES = ['fill', 'stroke', 'stroke-width', 'stroke-dasharray', 'stroke-linecap']
const TEXT_STYLES = ['fill', 'font-size', 'font-weight', 'font-style']
const PAGE_ATTRIBUTES = /^(class|role|tabindex|aria-|data-)/

/** Copies nodes, not markup, so a name can only ever be text. Styles become attributes. */
function standalone(original: Element): Element {
  const copy = original.cloneNode(false) as Element
  for (const name of copy.getAttributeNames()) {
    if (PAGE_ATTRIBUTES.test(name)) copy.removeAttribute(name)
  }
  if (original.tagName !== 'g' && original.tagName !== 'title') {
    const style = getComputedStyle(original)
    for (const name of original.tagName === 'text' ? TEXT_STYLES : SHAPE_STYLES) {
      copy.setAttribute(name, style.getPropertyValue(name))
    }
  }
  if (original.childElementCount === 0) copy.textContent = original.textContent.trim()
  for (const child of original.children) {
    if (!child.hasAttribute('data-screen-only')) copy.append(standalone(child))
  }
  return copy
}

/** The drawing as a file of its own, in the colours that it has on screen. */
export function toSvg(drawing: Element, { x, y, width, height }: Box): Blob {
  const create = (tag: string, attributes: Record<string, string | number>): Element => {
    const element = document.createElementNS(NAMESPACE, tag)
    for (const [name, value] of Object.entries(attributes))
      element.setAttribute(name, String(value))
    return element
  }
  const { fontFamily, backgroundColor } = getComputedStyle(document.body)
  const viewBox = `${x} ${y} ${width} ${height}`
  const svg = create('svg', { viewBox, width, height, 'font-family': fontFamily })
  svg.append(create('rect', { x, y, width, height, fill: backgroundColor }), standalone(drawing))
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' })
}
