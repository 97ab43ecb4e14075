import { IMPORTS } from './file-formats'

export type Importable = (typeof IMPORTS)[number]

/** The first bytes of a file as text, which is enough to tell what it is. */
export function decodeStart(start: Uint8Array): string {
  const mark = start.subarray(0, 2).join()
  const encoding = mark === '255,254' ? 'utf-16le' : mark === '254,255' ? 'utf-16be' : 'utf-8'
  return new TextDecoder(encoding).decode(start)
}

/** Undefined where it is no text at all. */
export function lookOfText(text: string): Importable | 'markup' | 'text' | undefined {
  if ([...text].some((unit) => unit < '\t')) return undefined
  if (/^\s*</.test(text)) return 'markup'
  const format = IMPORTS.findLast(
    ({ signature }) =>
      signature.kind === 'text' && (signature.sure?.test(text) || signature.likely(text)),
  )
  return format ?? 'text'
}
