import { ZipWriter } from '@zip.js/zip.js/lib/zip-core-custom.js'
import type { Sink } from '../../files/sink'

/** A zip file whose parts are packed as they are made, one after another. */
export class ZipOutput {
  private readonly zip: ZipWriter<unknown>

  constructor(sink: Sink, options: { zip64?: boolean } = {}) {
    const output = new WritableStream<Uint8Array>({ write: (bytes) => sink.write(bytes) })
    this.zip = new ZipWriter(output, { useWebWorkers: false, ...options })
  }

  async add(path: string, pieces: Generator<Uint8Array>): Promise<void> {
    const content = new ReadableStream<Uint8Array>({
      pull(controller) {
        const { done, value } = pieces.next()
        if (done) controller.close()
        else controller.enqueue(value)
      },
    })
    try {
      await this.zip.add(path, content)
    } finally {
      pieces.return(undefined)
    }
  }

  async close(): Promise<void> {
    await this.zip.close()
  }
}
