import { isCancelled, toError } from '@/sql/error'
import { isOutOfSpace } from '@/sql/files/out-of-space'
import type { FileCopy } from '@/sql/protocol/files'
import type { Progress } from '@/sql/protocol/service'
import type { Connection, RequestOptions } from '../connection'
import { betterDriver } from './choose-driver'
import { blank, inPlace, onWorkingCopy } from './connect'
import { copyInWorker } from './copy-worker'
import { factsOf } from './entry'
import type { OpenDatabase } from './open-database'
import { databaseFolder, KEEP_OPENED_BYTES, openedCopyPath, workingCopyPath } from './paths'
import { needsRecovery, type DroppedDatabase } from './sort-files'
import { removeStored } from './stored-files'

/** A long copy keeps two cores busy, so it lets the first rows be painted before it starts. */
const HEAD_START_MS = 200

export function storesFiles(connection: Connection): boolean {
  return connection.state.storage === 'opfs'
}

async function putFiles(
  connection: Connection,
  files: readonly FileCopy[],
  options: RequestOptions,
): Promise<void> {
  if (storesFiles(connection)) await copyInWorker(files, options)
  else await connection.request('files.put', files, options)
}

/** The file as it was opened is only kept to compare with, so it gives way when space is short. */
async function putDropped(
  { connection, id }: OpenDatabase,
  dropped: DroppedDatabase,
  options: RequestOptions,
): Promise<void> {
  const path = workingCopyPath(id)
  const needed = [
    { from: dropped.file, to: path },
    ...dropped.sidecars.map(({ suffix, file }) => ({ from: file, to: path + suffix })),
  ]
  if (dropped.file.size <= KEEP_OPENED_BYTES && !needsRecovery(dropped)) {
    try {
      const opened = { from: dropped.file, to: openedCopyPath(id) }
      // The user knows of one file, so the bar is of that size.
      const onProgress = ({ done }: Progress): void =>
        options.onProgress?.({ done: done / 2, total: dropped.file.size, unit: 'bytes' })
      return await putFiles(connection, [...needed, opened], { ...options, onProgress })
    } catch (error) {
      if (!isOutOfSpace(error)) throw error
    }
  }
  await putFiles(connection, needed, options)
}

/** Keeps the database as it is now, as what later changes are compared with. */
export async function keepAsOpened({ connection, id }: OpenDatabase): Promise<void> {
  const { bytes } = await connection.request('connection.details', undefined)
  const path = openedCopyPath(id)
  if (bytes > KEEP_OPENED_BYTES) return connection.request('files.remove', path)
  await connection.request('files.export', { kind: 'stored', path }).catch((error: unknown) => {
    if (!isOutOfSpace(error)) throw error
  })
}

async function moveToCopy(
  database: OpenDatabase,
  dropped: DroppedDatabase,
  options: RequestOptions,
): Promise<void> {
  const { connection } = database
  const isLong = connection.previewing && dropped.file.size > KEEP_OPENED_BYTES
  const headStart = new Promise((resolve) => setTimeout(resolve, isLong ? HEAD_START_MS : 0))
  await Promise.all([headStart, database.update({ ...factsOf(dropped), keeping: 'unfinished' })])
  await putDropped(database, dropped, options)
  const keeping = storesFiles(connection) ? 'stored' : 'unfinished'
  const recovering = needsRecovery(dropped)
  // The entry must say `stored` before the first commit can happen, or a restart would sweep it.
  if (!recovering) await database.update({ keeping })
  await connection.reopen(onWorkingCopy(database.entry, connection.state.driver))
  if (!recovering) return
  const better = betterDriver(connection, dropped.file.size)
  if (better) {
    await connection.reopen(blank(better))
    await removeStored(databaseFolder(database.id))
    return moveToCopy(database, dropped, options)
  }
  await keepAsOpened(database)
  await database.update({ keeping })
}

function explain(error: unknown): Error {
  if (!isOutOfSpace(error)) return toError(error)
  return new Error(
    'The browser’s storage is too full for a copy of this file. Remove other databases or free ' +
      'some disk space to edit it.',
    { cause: error },
  )
}

/** Clears away the part that was copied. Staged edits stay, on a connection that reads in place. */
async function retreat(database: OpenDatabase, dropped: DroppedDatabase): Promise<void> {
  const { connection } = database
  const { driver } = connection.state
  const reopening = connection.reopen(
    needsRecovery(dropped) ? blank(driver) : inPlace(dropped.file, driver),
  )
  // A file that is gone cannot be reopened either, and the copy's own failure already says so.
  await reopening.catch(() => undefined)
  if (database.entry.keeping === 'stored') await database.update({ keeping: 'unfinished' })
  await removeStored(databaseFolder(database.id))
}

/**
 * Copies the user's file into the store and moves the connection there. If that fails or is
 * cancelled, the database is left `in-place`, with any failure in its status.
 */
export function makeWorkingCopy(database: OpenDatabase, dropped: DroppedDatabase): Promise<void> {
  const { owner, id, entry } = database
  const copy = owner.tasks
    .run(id, `Copying ${entry.name} into this browser`, (options) =>
      moveToCopy(database, dropped, options),
    )
    .then(
      () => database.setStatus({ dropped: undefined, copy: undefined }),
      async (error: unknown) => {
        await retreat(database, dropped).catch((failure: unknown) =>
          owner.report(failure, `Could not clear away the unfinished copy of ${entry.name}`),
        )
        const copyFailure = isCancelled(error) ? undefined : explain(error)
        database.setStatus({ copy: undefined, copyFailure })
      },
    )
  database.setStatus({ dropped, given: dropped.file, copy, copyFailure: undefined })
  return copy
}
