import { errorToData } from '@/sql/error'
import type { CopyCommand, CopyEvent, FileCopy } from '@/sql/protocol/files'
import type { Job } from './connections/request'
import { copyFiles } from './files/copy-files'
import { openFileStore } from './storage/opfs-store'

const cancelling = new AbortController()
const send = (event: CopyEvent): void => postMessage(event)
const job: Job = {
  checkCancelled: () => cancelling.signal.throwIfAborted(),
  report: (progress) => send({ kind: 'progress', progress }),
}

async function run(files: readonly FileCopy[]): Promise<never> {
  send({ kind: 'started' })
  try {
    const store = await openFileStore()
    if (store.kind !== 'opfs') throw new Error('This browser cannot write to its file storage.')
    await copyFiles(files, { store, job })
    send({ kind: 'done' })
  } catch (error) {
    send({ kind: 'failed', error: errorToData(error) })
  }
  // The lock is free only once this worker is gone, which is how the page learns of its death.
  return new Promise(() => undefined)
}

onmessage = ({ data }: MessageEvent<CopyCommand>) => {
  if (data.kind === 'cancel') cancelling.abort()
  else void navigator.locks.request(data.lock, () => run(data.files))
}
