import { onMounted, shallowRef, type Ref } from 'vue'
import { warmUp } from '@/client/open-connection'
import { APP, records } from '@/client/records'
import { attempt } from '@/stores/notices'
import { toError } from '@/sql/error'
import { useConnectionsStore } from '@/stores/connections'
import { useOfflineStore } from '@/stores/offline'
import { preloadWorkspace } from './lazy-workspace'

async function checkBrowser(): Promise<void> {
  if (!isSecureContext) {
    throw new Error(
      'Browsers let a page store files only when it comes over HTTPS or from localhost. ' +
        'Open Litedesk at such an address.',
    )
  }
  // Any read finds out whether the stored data is of a version that this one knows.
  await records('workspace').list(APP)
}

/** Starts the app. The ref holds the reason if it cannot run. */
export function useStartup(): Readonly<Ref<Error | undefined>> {
  const connections = useConnectionsStore()
  const offline = useOfflineStore()
  const failure = shallowRef<Error>()

  onMounted(async () => {
    // An update may be the very cure for a failure, so it is looked for either way.
    void offline.install()
    try {
      await checkBrowser()
    } catch (error) {
      failure.value = toError(error)
      return
    }
    warmUp()
    void attempt('Could not load the table view', preloadWorkspace)
    await connections.restore()
  })
  return failure
}
