import { concatBytes } from '../input/input-file'

export function within(number: number | undefined, most: number, what: string): number {
  if (number !== undefined && Number.isInteger(number) && number >= 0 && number <= most) {
    return number
  }
  throw new Error(`a page has an impossible ${what}`)
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** Reads a page from front to back, and never past its end. It holds only the piece that it is in. */
export class PageBytes {
  private piece: Uint8Array = new Uint8Array()
  private view = viewOf(this.piece)
  private at = 0
  /** How many bytes are still to come after this piece. */
  private later: number
  private spare = 0
  private spareBits = 0

  constructor(
    private readonly pieces: Iterator<Uint8Array>,
    size: number,
  ) {
    this.later = size
  }

  static of(bytes: Uint8Array): PageBytes {
    return new PageBytes([bytes].values(), bytes.length)
  }

  get left(): number {
    return this.piece.length - this.at + this.later
  }

  take(length: number): Uint8Array {
    const start = this.pass(length)
    return this.piece.subarray(start, start + length)
  }

  byte(): number {
    const start = this.pass(1)
    return this.piece[start] as number
  }

  int32(): number {
    const start = this.pass(4)
    return this.view.getInt32(start, true)
  }

  int64(): bigint {
    const start = this.pass(8)
    return this.view.getBigInt64(start, true)
  }

  float32(): number {
    const start = this.pass(4)
    return this.view.getFloat32(start, true)
  }

  float64(): number {
    const start = this.pass(8)
    return this.view.getFloat64(start, true)
  }

  /** Up to 32 of them, from the lowest bit of each byte. */
  bits(width: number): number {
    let value = 0
    for (let got = 0; got < width;) {
      if (this.spareBits === 0) {
        this.spare = this.byte()
        this.spareBits = 8
      }
      const count = Math.min(this.spareBits, width - got)
      value |= (this.spare & ((1 << count) - 1)) << got
      this.spare >>= count
      this.spareBits -= count
      got += count
    }
    return value >>> 0
  }

  /** Seven bits to a byte. */
  count(): number {
    let count = 0
    for (let scale = 1; scale < 2 ** 35; scale *= 128) {
      const byte = this.byte()
      count += (byte & 127) * scale
      if (byte < 128) return count
    }
    throw new Error('a page has an impossible count')
  }

  /** Seven bits to a byte, and the sign in the lowest. */
  signed(): bigint {
    let folded = 0n
    for (let shift = 0n; shift < 70n; shift += 7n) {
      const byte = this.byte()
      folded |= BigInt(byte & 127) << shift
      if (byte < 128) return (folded >> 1n) ^ -(folded & 1n)
    }
    throw new Error('a page has an impossible value')
  }

  /** Moves past so many bytes, and returns where they start in the piece. */
  private pass(length: number): number {
    if (length < 0 || this.at + length > this.piece.length) this.gather(length)
    this.at += length
    return this.at - length
  }

  private gather(length: number): void {
    if (length < 0 || length > this.left) throw new Error('a page ends before its values do')
    const pieces = this.at < this.piece.length ? [this.piece.subarray(this.at)] : []
    for (let held = this.piece.length - this.at; held < length;) {
      const { done, value } = this.pieces.next()
      if (done) throw new Error('a page has a wrong unpacked size')
      this.later -= within(value.length, this.later, 'unpacked size')
      held += value.length
      pieces.push(value)
    }
    this.piece = pieces.length === 1 && pieces[0] ? pieces[0] : concatBytes(pieces)
    this.view = viewOf(this.piece)
    this.at = 0
  }
}
