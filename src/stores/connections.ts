import { defineStore } from 'pinia'
import { computed, markRaw, shallowRef, watch, type Ref } from 'vue'
import type { Connection } from '@/client/connection'
import { onEngineTrouble } from '@/client/open-connection'
import { openStored } from '@/client/registry/open-stored'
import { createDatabase, openDropped, openInPlace } from '@/client/registry/opening'
import { keepHandle } from '@/client/registry/disk-file'
import type { OpenDatabase } from '@/client/registry/open-database'
import { Registry } from '@/client/registry/registry'
import { replaceContent } from '@/client/registry/reopen'
import { restoreOpenList } from '@/client/registry/restore'
import { readOpenList, type OpenList } from '@/client/registry/open-list'
import { sortFiles } from '@/client/registry/sort-files'
import { toError } from '@/sql/error'
import { useDatabaseStore } from './database'
import { attempt, reportError, useNoticesStore } from './notices'
import { useObserved } from '@/composables/use-observed'
import { useTransferStore } from './transfer'

/** A drop gives its handles late, and nothing waits for them. */
type Handles = readonly (FileSystemHandle | null | Promise<FileSystemHandle | null>)[]

async function tieToDisk(database: OpenDatabase, given: Handles[number]): Promise<void> {
  const handle = await given
  if (handle?.kind === 'file') await keepHandle(database, handle as FileSystemFileHandle)
}

export const useConnectionsStore = defineStore('connections', () => {
  const registry = markRaw(
    new Registry(reportError, (connection) => useDatabaseStore(connection).idle()),
  )
  const observed = useObserved(registry)
  const databases = computed(() => observed.value.open)
  const restoring = shallowRef(true)
  const listFailure = shallowRef<Error>()
  let reading: Promise<[OpenList, void]> | undefined

  // A database's store brings back its pending changes, whether or not the database is in front.
  watch(databases, (open) => open.forEach(({ connection }) => useDatabaseStore(connection)), {
    flush: 'sync',
  })

  onEngineTrouble((error) => reportError(error, 'The database engine stopped'))

  /** Comes before any opening, which needs the names in use and overwrites the open list. */
  const readStored = (): Promise<[OpenList, void]> =>
    (reading ??= Promise.all([readOpenList(), registry.readEntries()]).catch((error: unknown) => {
      reading = undefined
      throw error
    }))
  /** `restore` reports a failure. */
  const ready = (): Promise<unknown> => Promise.allSettled([readStored()])

  async function restore(): Promise<void> {
    listFailure.value = undefined
    try {
      const [list] = await readStored()
      await restoreOpenList(registry, list)
    } catch (error) {
      listFailure.value = toError(error)
    }
    restoring.value = false
  }

  async function takeFiles(
    files: readonly File[],
    handles: Handles,
    open: typeof openDropped,
  ): Promise<void> {
    useNoticesStore().dismissErrors()
    const [{ databases, data, refusals }] = await Promise.all([sortFiles(files), ready()])
    for (const refusal of refusals) reportError(refusal, 'Could not open the file')
    for (const dropped of databases) {
      await attempt(`Could not open ${dropped.file.name}`, async () => {
        const database = await open(registry, dropped)
        const handle = handles[files.indexOf(dropped.file)]
        if (!database || !handle) return
        registry.inBackground('keep the way back to the file', tieToDisk(database, handle))
      })
    }
    useTransferStore().importFiles(data)
  }

  async function create(name: string): Promise<Connection> {
    await ready()
    return (await createDatabase(registry, name, 'lasting')).connection
  }

  return {
    /** Not reactive in itself: a view reads it through `useRegistry`. */
    registry,
    /** It is not yet known what to show. */
    restoring,
    /** Why the list of this browser's databases could not be read. `restore` tries again. */
    listFailure,
    /** The connection panel opens from the switcher and from the status bar. */
    panelShown: shallowRef(false),
    active: computed(() => observed.value.active?.connection),
    open: computed(() => databases.value.map(({ connection }) => connection)),
    nameOf: (id: string): string => observed.value.entryOf(id)?.name ?? '',
    restore,
    /** Takes all that a drop can hold, and reports its own failures. */
    openFiles: (files: Iterable<File>, handles: Handles = []) =>
      takeFiles([...files], handles, openDropped),
    openFilesInPlace: (files: Iterable<File>) => takeFiles([...files], [], openInPlace),
    create,
    /** Opens it first if need be. */
    activate: (id: string) => openStored(registry, id),
    /** Asks nothing. */
    remove: (id: string) => registry.remove(id),
    async replaceContent(id: string, storedPath: string): Promise<void> {
      const database = registry.find(id)
      if (!database) throw new Error('The database is no longer open.')
      await replaceContent(database, { kind: 'stored', path: storedPath })
    },
  }
})

/** The registry as a ref that triggers on every change of it or of its open databases. */
export function useRegistry(): Readonly<Ref<Registry>> {
  return useObserved(useConnectionsStore().registry as Registry)
}
