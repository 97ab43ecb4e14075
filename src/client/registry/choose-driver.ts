import { DEFAULT_DRIVER, DRIVER_NAMES, traitsOf, type DriverName } from '@/sql/drivers'
import type { Connection } from '../connection'

function firstThatHolds(drivers: readonly DriverName[], bytes: number): DriverName | undefined {
  return drivers.find((driver) => bytes <= traitsOf(driver).maxBytes)
}

/** The largest file that one of these drivers takes. */
export function sizeLimit(drivers: readonly DriverName[]): number {
  return Math.max(...drivers.map((driver) => traitsOf(driver).maxBytes))
}

/** A UTF-16 file past the limit of the drivers that read it cannot be opened at all. */
export function driverForHeader({ utf16 }: { utf16: boolean }, bytes: number): DriverName {
  if (!utf16) return DEFAULT_DRIVER
  const readers = DRIVER_NAMES.filter((driver) => traitsOf(driver).utf16)
  const driver = firstThatHolds(readers, bytes)
  if (driver) return driver
  throw new Error(
    'It is a UTF-16 database, which Litedesk can only read whole into memory, and it is over ' +
      `the limit of ${Math.round(sizeLimit(readers) / 1e6)} MB for that. Convert it to UTF-8 with ` +
      'the sqlite3 command: .dump it, and load the dump into a new file.',
  )
}

/** The other drivers that have a module which this connection's tables need and its own lacks. */
export function driversForMissingModules({ objects, state }: Connection): DriverName[] {
  return DRIVER_NAMES.filter((driver) => {
    const { extraModules } = traitsOf(driver)
    const supplies = objects.some(({ missingModule }) => extraModules?.test(missingModule ?? ''))
    return supplies && driver !== state.driver
  })
}

/** The driver to move to, if any. Past its limit the file stays, and only those tables are lost. */
export function betterDriver(connection: Connection, bytes: number): DriverName | undefined {
  return firstThatHolds(driversForMissingModules(connection), bytes)
}
