import { toHex } from '@/sql/value'

/** `crypto.randomUUID` is missing on an insecure origin, where Litedesk still works in memory. */
export function newId(): string {
  return toHex(crypto.getRandomValues(new Uint8Array(12)))
}
