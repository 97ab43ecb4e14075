/** No anchor is ever made for an address: a browser looks up and connects to those before a click. */
export function openLink(address: string): void {
  window.open(address, '_blank', 'noopener,noreferrer')
}
