/** One choice in the export dialog. */
export interface ExportChoice {
  readonly label: string
  readonly extension: string
  readonly mediaType: string
  readonly hint?: string
  /** It comes in the styles of `DelimitedForm`. */
  readonly delimited?: boolean
  /** It has dates of its own. This says what becomes of times there. */
  readonly dates?: string
}

interface TextSignature {
  readonly kind: 'text'
  /** In the dialog's list of the formats that a text can be read as. */
  readonly label: string
  /** Text that the importer takes for this format, whatever the file is called. */
  readonly sure?: RegExp
  /** Enough for a hint, and to offer a `.txt` file to the importer. */
  likely(text: string): boolean
}

interface BinarySignature {
  readonly kind: 'binary'
  /** Of the first bytes, in hex. */
  readonly start: RegExp
  /** Where other files start in the same way: what this format also has near its start. */
  readonly holds?: RegExp
  /** Of a format that is a zip file: the path of a part that it always has. */
  readonly part?: RegExp
}

export interface Importing {
  /** In lower case. Each may also be followed by `.gz`. */
  readonly extensions: readonly [string, ...string[]]
  readonly signature: TextSignature | BinarySignature
  /** Completes "it seems to be …". */
  readonly description: string
  /**
   * A script is run, an archive holds other files, and a database declares its types and keys. The
   * others hold tables, and `sheets` have rows where text has lines.
   */
  readonly content: 'records' | 'sheets' | 'typed columns' | 'database' | 'script' | 'archive'
}

export interface FileFormat {
  readonly label: string
  /** What people call it, where that is not its label. */
  readonly commonName?: string
  readonly imports?: Importing
  /** By a name that no other format's exports have. */
  readonly exports: Readonly<Record<string, ExportChoice>>
}
