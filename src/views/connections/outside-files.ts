import { attempt } from '@/stores/notices'
import { useConnectionsStore } from '@/stores/connections'

export async function openHandles(handles: readonly FileSystemFileHandle[]): Promise<void> {
  const files = await Promise.all(handles.map((handle) => handle.getFile()))
  await useConnectionsStore().openFiles(files, handles)
}

interface LaunchQueue {
  setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void
}

/** Files that the system opens with the installed app. */
export function takeLaunchedFiles(): void {
  const { launchQueue } = window as { launchQueue?: LaunchQueue }
  launchQueue?.setConsumer(
    ({ files }) => void attempt('Could not open the file', () => openHandles(files)),
  )
}

async function fetchServed(name: string): Promise<File> {
  const response = await fetch(`served/${encodeURIComponent(name)}`)
  if (!response.ok) throw new Error(`The litedesk command is not serving “${name}”.`)
  return new File([await response.blob()], name)
}

/** Files that `litedesk FILE` names in the address, as `#open=a.db&open=a.db-wal`. */
export async function takeServedFiles(): Promise<void> {
  const names = new URLSearchParams(location.hash.slice(1)).getAll('open')
  if (names.length === 0) return
  // A reload must bring back the working copy, not make another.
  history.replaceState(null, '', location.pathname + location.search)
  await attempt(`Could not open ${names[0]}`, async () =>
    useConnectionsStore().openFiles(await Promise.all(names.map(fetchServed))),
  )
}
