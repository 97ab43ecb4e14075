import { shallowRef } from 'vue'
import { toError } from '@/sql/error'
import { defineDatabaseStore } from './database-scope'

export interface UnreadRecords {
  readonly whatFailed: string
  readonly error: Error
  tryAgain(): Promise<void>
}

/** What is stored about a database and could not be read. Each stands as a notice until it is. */
export const useUnreadRecordsStore = defineDatabaseStore('unread records', () => {
  const failures = shallowRef<readonly UnreadRecords[]>([])

  /**
   * Runs `work`, which reads records and only then starts to store changes to them. It may be run
   * again much later, so it must merge what it reads with what the user has done since.
   */
  async function restore(whatFailed: string, work: () => Promise<void>): Promise<void> {
    failures.value = failures.value.filter((failure) => failure.whatFailed !== whatFailed)
    try {
      await work()
    } catch (error) {
      const tryAgain = (): Promise<void> => restore(whatFailed, work)
      failures.value = [...failures.value, { whatFailed, error: toError(error), tryAgain }]
    }
  }

  return { failures, restore }
})
