import type { ParsingOptions, WorkBook } from '@e965/xlsx'

declare module '@e965/xlsx' {
  /** The reader of .xls alone, which `read` would bring in with every other. */
  export function parse_xlscfb(stream: Uint8Array, options: ParsingOptions): WorkBook
}
