import { toHex } from '../value'

// How files start that both the drop and the importer must know, though they are no format of ours.

export const ZIP = /^504b0304/
export const GZIP = /^1f8b/
export const PDF = /^255044462d/
/** `PGDMP`, or a tar file that starts with `toc.dat`. */
export const PG_ARCHIVE = /^(?:5047444d5001|746f632e64617400)/

/** A signature is matched against the first bytes in hex. */
export function hasSignature(start: Uint8Array, signature: RegExp): boolean {
  return signature.test(toHex(start.subarray(0, 16)))
}
