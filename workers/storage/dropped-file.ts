import type { SyncFile } from './file-store'

/** Reads a `File` in place, a slice at a time. */
export function droppedFile(blob: Blob): SyncFile {
  const reader = new FileReaderSync()
  const { size } = blob
  const refuse = (): never => {
    throw new Error('A dropped file is never written.')
  }
  return {
    read(into, { at }) {
      const wanted = Math.max(0, Math.min(into.length, size - at))
      if (wanted === 0) return 0
      const bytes = new Uint8Array(reader.readAsArrayBuffer(blob.slice(at, at + wanted)))
      if (bytes.length < wanted) throw new DOMException('The file has shrunk.', 'NotReadableError')
      into.set(bytes)
      return wanted
    },
    write: refuse,
    truncate: refuse,
    getSize: () => size,
    flush() {},
    close() {},
  }
}
