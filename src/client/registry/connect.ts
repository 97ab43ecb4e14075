import { traitsOf, type DriverName } from '@/sql/drivers'
import type { OpenOptions } from '@/sql/protocol/connection'
import type { Connection } from '../connection'
import { openConnection } from '../open-connection'
import { betterDriver, driverForHeader } from './choose-driver'
import type { Entry } from './entry'
import { workingCopyPath } from './paths'
import { needsRecovery, type DroppedDatabase } from './sort-files'

export function blank(driver: DriverName): OpenOptions {
  return { driver, location: { kind: 'temporary' }, readOnly: false }
}

export function inPlace(file: Blob, driver: DriverName): OpenOptions {
  return { driver, location: { kind: 'dropped', file }, readOnly: true }
}

export function onWorkingCopy(entry: Entry, driver: DriverName): OpenOptions {
  const location = { kind: 'stored', path: workingCopyPath(entry.id) } as const
  return { driver, location, readOnly: entry.readOnly || entry.checksums }
}

async function openOnItsDriver(
  id: string,
  options: OpenOptions,
  bytes: number,
): Promise<Connection> {
  const connection = await openConnection(id, options)
  const driver = betterDriver(connection, bytes)
  if (!driver) return connection
  await connection.close()
  return openConnection(id, { ...options, driver })
}

export async function connectStored(entry: Entry, bytes: number): Promise<Connection> {
  const options = onWorkingCopy(entry, driverForHeader(entry, bytes))
  const connection = await openOnItsDriver(entry.id, options, bytes)
  try {
    if (connection.state.storage !== 'opfs') {
      throw new Error('This browser does not let the database engine reach its stored files.')
    }
    if (entry.foreignKeys === false) await connection.request('connection.setForeignKeys', false)
    return connection
  } catch (error) {
    await connection.close()
    throw error
  }
}

export async function connectInPlace(id: string, dropped: DroppedDatabase): Promise<Connection> {
  const { file, header } = dropped
  if (needsRecovery(dropped)) {
    throw new Error('Its -wal or -journal file can only be applied to a copy. Open it as usual.')
  }
  return openOnItsDriver(id, inPlace(file, driverForHeader(header, file.size)), file.size)
}

/**
 * A preview of the file itself. Where that would show wrong rows (a sidecar) or be no quicker than
 * the copy (a driver that reads it whole), it is instead a blank connection on the right driver, to
 * be reopened later.
 */
export async function connectEarly(id: string, dropped: DroppedDatabase): Promise<Connection> {
  const { file, header } = dropped
  const driver = driverForHeader(header, file.size)
  if (needsRecovery(dropped) || traitsOf(driver).readsWhole)
    return openConnection(id, blank(driver))
  const options = { ...inPlace(file, driver), readOnly: header.checksums }
  const preview = await openConnection(id, options, { previewing: true })
  const better = betterDriver(preview, file.size)
  if (!better) return preview
  await preview.close()
  return openConnection(id, blank(better))
}
