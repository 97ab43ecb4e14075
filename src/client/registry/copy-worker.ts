import { errorFromData } from '@/sql/error'
import type { CopyCommand, CopyEvent, FileCopy } from '@/sql/protocol/files'
import type { RequestOptions } from '../connection'

/** Copies files into OPFS in a worker of their own, so that no query waits for the copy. */
export async function copyInWorker(
  files: readonly FileCopy[],
  { signal, onProgress }: RequestOptions = {},
): Promise<void> {
  signal?.throwIfAborted()
  const worker = new Worker(new URL('../../../workers/copy.worker.ts', import.meta.url), {
    type: 'module',
    name: 'copy',
  })
  const send = (command: CopyCommand): void => worker.postMessage(command)
  const lock = `litedesk/copy/${crypto.randomUUID()}`
  try {
    await new Promise<void>((resolve, reject) => {
      const died = (): void => reject(new Error('The browser stopped the worker that was copying.'))
      worker.onerror = died
      worker.onmessage = ({ data }: MessageEvent<CopyEvent>) => {
        if (data.kind === 'started') void navigator.locks.request(lock, died)
        else if (data.kind === 'progress') onProgress?.(data.progress)
        else if (data.kind === 'done') resolve()
        else reject(errorFromData(data.error))
      }
      signal?.addEventListener('abort', () => send({ kind: 'cancel' }))
      send({ kind: 'start', files, lock })
    })
  } finally {
    worker.terminate()
  }
}
