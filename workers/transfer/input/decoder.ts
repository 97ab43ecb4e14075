/** Excel's "CSV (MS-DOS)" uses these, and TextDecoder lacks them. Bytes 128 to 255. */
const DOS_PAGES: Readonly<Record<string, string>> = {
  ibm850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  ibm437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
}

/** Decodes the next bytes of a text; without bytes, ends it. */
type Decoder = (bytes?: Uint8Array) => string

/** A strict decoder throws at an invalid byte, where another gives U+FFFD. */
export function createDecoder(encoding: string, strict: boolean): Decoder {
  const page = DOS_PAGES[encoding]
  if (page) {
    return (bytes) =>
      Array.from(bytes ?? [], (byte) => page[byte - 128] ?? String.fromCharCode(byte)).join('')
  }
  const decoder = new TextDecoder(encoding, { fatal: strict })
  // Always as a stream: outside one, Node 20 reads Windows-1252 as Latin-1.
  return (bytes) => (bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode())
}
