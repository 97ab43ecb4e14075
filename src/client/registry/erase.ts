import { removeRecords } from '../records'
import { deleteEntry } from './entry'
import { databaseFolder } from './paths'
import { removeStored } from './stored-files'

/** The entry goes last, so that no file or record is ever left without one. */
export async function eraseDatabase(id: string): Promise<void> {
  await removeStored(databaseFolder(id))
  await removeRecords(id)
  await deleteEntry(id)
}
