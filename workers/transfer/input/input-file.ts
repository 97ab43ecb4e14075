import { toError } from '@/sql/error'
import { GZIP, hasSignature } from '@/sql/file-formats/signatures'
import { LIMITS, megabytes } from '../limits'

const CHUNK_BYTES = 256 * 1024
const HEAD_BYTES = 64 * 1024

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return Array.from(signature).every((mark, index) => bytes[index] === mark.charCodeAt(0))
}

export function concatBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const all = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0))
  let offset = 0
  for (const piece of pieces) {
    all.set(piece, offset)
    offset += piece.length
  }
  return all
}

/** Safari's streams are not async iterables. */
export async function* readStream<Chunk>(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader()
  let open = true
  try {
    while (open) {
      open = false
      const { done, value } = await reader.read()
      if (done) return
      open = true
      yield value
    }
  } finally {
    // A fault in bytes that nobody asked for is found by whoever reads that far.
    if (open) await Promise.allSettled([reader.cancel()])
  }
}

export async function readRange(
  blob: Blob,
  start: number,
  end: number,
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await blob.slice(start, end).arrayBuffer())
  } catch (cause) {
    throw new Error('The file has changed or gone since it was chosen. Choose it again.', { cause })
  }
}

async function* slices(blob: Blob): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  // Once even where it is empty, which is also how a file that has gone looks.
  let offset = 0
  do yield await readRange(blob, offset, (offset += CHUNK_BYTES))
  while (offset < blob.size)
}

/** A file inside an archive, which can only be read from its start. */
export interface PackedFile {
  readonly name: string
  readonly size: number
  chunks(): AsyncGenerator<Uint8Array<ArrayBuffer>>
}

/** A user's file, unpacked if it is gzipped. It can be read any number of times. */
export class InputFile {
  /** How much of the file the latest reading has passed, from 0 to 1. */
  progress = 0

  private constructor(
    private readonly file: File | PackedFile,
    private readonly gzipped: boolean,
    /** Called between chunks. It throws once the work is cancelled. */
    readonly checkCancelled: () => void,
  ) {}

  static async open(file: File | PackedFile, checkCancelled: () => void): Promise<InputFile> {
    const start = await new InputFile(file, false, checkCancelled).head(2)
    return new InputFile(file, hasSignature(start, GZIP), checkCancelled)
  }

  get packed(): boolean {
    return !(this.file instanceof Blob)
  }

  private get name(): string {
    return this.file.name.replace(/\.gz$/i, '')
  }

  get size(): number {
    return this.file.size
  }

  get extension(): string {
    return /\.(\w+)$/.exec(this.name)?.[1]?.toLowerCase() ?? ''
  }

  get stem(): string {
    return this.name.replace(/\.\w+$/, '')
  }

  async *chunks(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    for await (const chunk of this.unpacked()) {
      this.checkCancelled()
      yield chunk
    }
  }

  private async *unpacked(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    const { size } = this.file
    const stored = this.file instanceof Blob ? slices(this.file) : this.file.chunks()
    let offset = 0
    let unreadable: Error | undefined
    const stream = new ReadableStream<Uint8Array<ArrayBuffer>>({
      pull: async (controller) => {
        const { done, value: bytes } = await stored.next().catch((error: unknown) => {
          throw (unreadable = toError(error))
        })
        if (done) return controller.close()
        offset += bytes.length
        this.progress = Math.min(1, offset / size)
        controller.enqueue(bytes)
      },
      cancel: async () => void (await stored.return(undefined)),
    })
    try {
      yield* readStream(this.gzipped ? stream.pipeThrough(new DecompressionStream('gzip')) : stream)
    } catch (cause) {
      throw unreadable ?? new Error('The gzip file is damaged or cut short.', { cause })
    }
  }

  async head(size = HEAD_BYTES): Promise<Uint8Array> {
    return concatBytes(await this.collect(size)).subarray(0, size)
  }

  /** For a format that is read by seeking. */
  async blob(): Promise<Blob> {
    if (!this.gzipped && this.file instanceof Blob) return this.file
    const blob = new Blob(await this.collect(LIMITS.heldBytes))
    if (blob.size < LIMITS.heldBytes) return blob
    throw new Error(`The file unpacks to over ${megabytes(LIMITS.heldBytes)}. Unpack it first.`)
  }

  private async collect(size: number): Promise<Uint8Array<ArrayBuffer>[]> {
    const pieces = []
    let length = 0
    for await (const chunk of this.chunks()) {
      pieces.push(chunk)
      length += chunk.length
      if (length >= size) break
    }
    return pieces
  }
}
