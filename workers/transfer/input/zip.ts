import { BlobReader, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core-custom.js'
import { readStream } from './input-file'

export function pathOf(entry: FileEntry): string {
  return entry.filename.replaceAll('\\', '/')
}

/** The files of a zip, without its folders. */
export async function zipEntries(blob: Blob): Promise<FileEntry[]> {
  const options = { useWebWorkers: false, checkSignature: true }
  const entries = await new ZipReader(new BlobReader(blob), options).getEntries()
  return entries.filter((entry) => !entry.directory)
}

/** Never gives more bytes than the entry declares, so a limit can be checked beforehand. */
export async function* unpack(entry: FileEntry): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  let fail: (error: unknown) => void
  const pipe = new TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>>({
    start: (controller) => void (fail = (error) => controller.error(error)),
  })
  const unpacking = entry.getData(pipe.writable, { preventClose: true }).then(
    () => pipe.writable.close(),
    (error: unknown) => fail(error),
  )
  // It can only fail once the reader has left.
  void Promise.allSettled([unpacking])
  let done = 0
  for await (const bytes of readStream(pipe.readable)) {
    done += bytes.length
    if (done > entry.uncompressedSize) throw new Error(`${pathOf(entry)} is larger than it says`)
    yield bytes
  }
}
