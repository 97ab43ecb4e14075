import { h, type FunctionalComponent, type VNode } from 'vue'
import { edgeSpaces } from '@/models/text/edge-spaces'
import './spaced-text.css'

const marked = (spaces: string): VNode | string =>
  spaces && h('span', { class: 'edge-spaces' }, spaces)

/** The same text, with the spaces at its ends marked. The end of a `clipped` one is not its end. */
export function spacedText(text: string, clipped = false): string | (VNode | string)[] {
  const edges = edgeSpaces(text)
  if (!edges) return text
  const { leading, body, trailing } = edges
  return [marked(leading), body, clipped ? trailing : marked(trailing)]
}

export const SpacedText: FunctionalComponent<{ text: string; clipped?: boolean }> = (props) =>
  spacedText(props.text, props.clipped)

SpacedText.props = ['text', 'clipped']
