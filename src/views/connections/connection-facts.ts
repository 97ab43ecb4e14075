import type { RequestOptions } from '@/client/connection'
import { saveOverRefusal } from '@/client/registry/disk-file'
import type { OpenDatabase } from '@/client/registry/open-database'
import { databaseFolder } from '@/client/registry/paths'
import { folderBytes } from '@/client/registry/stored-files'
import { formatBytes, plural } from '@/sql/quantities'
import { DEFAULT_DRIVER } from '@/sql/drivers'
import { describeMode } from './describe-mode'

type Fact = readonly [label: string, value: string]

async function storageFacts(database: OpenDatabase): Promise<Fact[]> {
  if (database.mode !== 'stored') return []
  const [own, { usage = 0, quota = 0 }, persisted] = await Promise.all([
    folderBytes(databaseFolder(database.id)),
    navigator.storage.estimate(),
    navigator.storage.persisted(),
  ])
  return [
    ['Storage use', `${formatBytes(own)}, with its snapshots and the file as opened`],
    ['Whole site', `${formatBytes(usage)} of ${formatBytes(quota)} allowed`],
    ['Eviction', persisted ? 'Protected by the browser' : 'Possible if the disk runs very low'],
  ]
}

function driverFact({ connection, entry }: OpenDatabase): Fact {
  const { driver } = connection.state
  if (driver === DEFAULT_DRIVER) return ['Driver', driver]
  return ['Driver', `${driver}, for ${entry.utf16 ? 'its UTF-16 text' : 'its FTS3/FTS4 tables'}`]
}

function originFacts(database: OpenDatabase): Fact[] {
  const { origin } = database.entry
  if (!origin) return []
  const refusal = saveOverRefusal(database)
  return [
    ['Original', refusal ? `${origin.name}. It cannot be saved over. ${refusal}` : origin.name],
  ]
}

export async function connectionFacts(
  database: OpenDatabase,
  options: RequestOptions,
): Promise<Fact[]> {
  const details = await database.connection.request('connection.details', undefined, options)
  return [
    driverFact(database),
    ['SQLite version', details.sqliteVersion],
    ['Size', formatBytes(details.bytes)],
    ['Page size', plural(details.pageSize, 'byte')],
    ['Encoding', details.encoding],
    ['Journal mode', details.journalMode],
    ['Engine memory', formatBytes(details.heapBytes)],
    ['Location', describeMode(database)],
    ...(await storageFacts(database)),
    ...originFacts(database),
  ]
}
