import { decodeText, encodeText } from '@/sql/text-bytes'

/** An address in the wasm heap. */
export type Pointer = number

export interface Allocator {
  malloc(bytes: number): Pointer
  free(address: Pointer): void
}

const STAGE_BYTES = 64 * 1024
/** Up to this length, a loop over ASCII beats a call into `TextDecoder` or `TextEncoder`. */
const SHORT_TEXT = 96
/** One array of each short length, so that a string is made in one call with no garbage. */
const units = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => Array.from({ length }, () => 0))
const encoder = new TextEncoder()

/** Reads and writes the wasm memory. Any call into SQLite may grow it, which detaches old views. */
export class Heap {
  /** Room for the results of one C call. */
  readonly out: Pointer
  /** Where the last `stage` put its bytes. */
  staged: Pointer
  private readonly smallStage: Pointer
  private byteView: Uint8Array
  private dataView: DataView

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly api: Allocator,
  ) {
    this.out = this.allocate(16)
    this.staged = this.smallStage = this.allocate(STAGE_BYTES)
    this.byteView = new Uint8Array(memory.buffer)
    this.dataView = new DataView(memory.buffer)
  }

  get bytes(): Uint8Array {
    if (this.byteView.length === 0) this.refresh()
    return this.byteView
  }

  private get view(): DataView {
    if (this.byteView.length === 0) this.refresh()
    return this.dataView
  }

  getInt(at: Pointer): number {
    return this.view.getInt32(at, true)
  }

  setInt(at: Pointer, value: number): void {
    this.view.setInt32(at, value, true)
  }

  setLong(at: Pointer, value: number): void {
    this.view.setBigInt64(at, BigInt(value), true)
  }

  /** Text that a NUL ends; empty for a null pointer. */
  text(at: Pointer): string {
    return at === 0 ? '' : this.decode(at, this.bytes.indexOf(0, at) - at)
  }

  decode(at: Pointer, length: number): string {
    const { bytes } = this
    const short = units[length]
    if (short) {
      let seen = 0
      for (let index = 0; index < length; index++) seen |= short[index] = bytes[at + index] ?? 0
      if (seen < 0x80) return String.fromCharCode.apply(null, short)
    }
    return decodeText(bytes.subarray(at, at + length))
  }

  /** Puts a value and a NUL at `staged`, until the next one is staged. Returns its length. */
  stage(value: string | Uint8Array): number {
    this.unstage()
    const fits = typeof value === 'string' && value.length * 3 < STAGE_BYTES
    const length = fits ? this.stageText(value) : this.stageBytes(value)
    this.bytes[this.staged + length] = 0
    return length
  }

  /** Frees the room that a long staged value took. */
  unstage(): void {
    if (this.staged === this.smallStage) return
    this.api.free(this.staged)
    this.staged = this.smallStage
  }

  /** The caller frees it. */
  allocateText(text: string): Pointer {
    const encoded = encodeText(`${text}\0`)
    const at = this.allocate(encoded.length)
    this.bytes.set(encoded, at)
    return at
  }

  /** A C struct whose fields are all 32 bits wide. */
  allocateInts(fields: readonly number[]): Pointer {
    const at = this.allocate(fields.length * 4)
    fields.forEach((field, index) => this.setInt(at + index * 4, field))
    return at
  }

  private stageText(text: string): number {
    const { bytes, staged } = this
    if (text.length <= SHORT_TEXT) {
      let seen = 0
      for (let index = 0; index < text.length; index++) {
        const unit = text.charCodeAt(index)
        seen |= unit
        bytes[staged + index] = unit
      }
      if (seen < 0x80) return text.length
    }
    if (!text.isWellFormed()) return this.stageBytes(text)
    return encoder.encodeInto(text, bytes.subarray(staged, staged + STAGE_BYTES)).written
  }

  private stageBytes(value: string | Uint8Array): number {
    const encoded = typeof value === 'string' ? encodeText(value) : value
    if (encoded.length >= STAGE_BYTES) this.staged = this.allocate(encoded.length + 1)
    this.bytes.set(encoded, this.staged)
    return encoded.length
  }

  private allocate(length: number): Pointer {
    const at = this.api.malloc(length)
    if (at === 0) throw new Error('The database engine is out of memory.')
    return at
  }

  private refresh(): void {
    this.byteView = new Uint8Array(this.memory.buffer)
    this.dataView = new DataView(this.memory.buffer)
  }
}
