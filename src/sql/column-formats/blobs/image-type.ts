const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^\x89PNG\r\n/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^.{4}ftypavi[fs]/s, 'image/avif'],
  [/^BM.{4}\0{4}/s, 'image/bmp'],
  [/^(\xef\xbb\xbf)?\s*(<[?!][^>]*>\s*)*<svg[\s>]/, 'image/svg+xml'],
]

/** The media type of an image that a browser can show, known by its first bytes. */
export function imageType(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 512))
  return SIGNATURES.find(([signature]) => signature.test(head))?.[1]
}

/** Such as `png` or `svg`. */
export function imageExtension(type: string): string {
  return type.replace(/^image\/|\+xml$/g, '')
}
