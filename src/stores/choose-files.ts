import { pickFiles } from '@/client/pick-files'
import { useConnectionsStore } from './connections'

/** Lets the user pick what a drop takes, and opens it. */
export async function chooseFiles(): Promise<void> {
  const files = await pickFiles({ multiple: true })
  if (files.length > 0) await useConnectionsStore().openFiles(files)
}
