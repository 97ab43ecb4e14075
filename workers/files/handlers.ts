import type { FilesService } from '@/sql/protocol/files'
import type { Handlers } from '../connections/request'
import { overwriteDatabase } from '../storage/overwrite'
import { copyFiles } from './copy-files'
import { openSink } from './sink'
import { writeSnapshot } from './snapshot'

export const handlers: Handlers<FilesService> = {
  async 'files.export'(target, context) {
    await using sink = await openSink(target, context)
    await writeSnapshot(context, sink)
  },

  async 'files.overwrite'(path, { connection, store }) {
    using image = connection.image()
    await overwriteDatabase(store, path, image)
  },

  'files.put': copyFiles,

  async 'files.image'(_input, context) {
    const parts: Blob[] = []
    await writeSnapshot(context, {
      write: async (bytes) => void parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>])),
      finish: async () => undefined,
    })
    return new Blob(parts)
  },

  'files.remove': (path, { store }) => store.remove(path),
}
