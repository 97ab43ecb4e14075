import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { isCancelled, toError } from '@/sql/error'

interface NoticeAction {
  readonly label: string
  run(): unknown
}

export interface Notice {
  readonly id: number
  /** For an error: what failed. */
  readonly text: string
  /** An error stays until it is dismissed. */
  readonly error?: Error
  readonly action?: NoticeAction
}

/** Newer notices push out older ones, but never an error. */
const MAX_NOTICES = 4

export const useNoticesStore = defineStore('notices', () => {
  const shown = shallowRef<readonly Notice[]>([])
  let lastId = 0

  function show(notice: Omit<Notice, 'id'>): void {
    const others = shown.value.filter(
      ({ text, error }) => text !== notice.text || error?.message !== notice.error?.message,
    )
    const all = [...others, { ...notice, id: ++lastId }]
    shown.value = all.filter(({ error }, index) => error || index >= all.length - MAX_NOTICES)
  }

  function dismiss(id: number): void {
    shown.value = shown.value.filter((notice) => notice.id !== id)
  }

  /** For the start of a fresh try, after which the last one's errors would only mislead. */
  function dismissErrors(): void {
    shown.value = shown.value.filter((notice) => !notice.error)
  }

  return { shown, show, dismiss, dismissErrors }
})

/** Says in passing that something went well. */
export function notify(text: string, action?: NoticeAction): void {
  useNoticesStore().show({ text, action })
}

/** Shows an alert headed `whatFailed`, such as "Could not open a.db". A cancel is no error. */
export function reportError(error: unknown, whatFailed: string): void {
  if (!isCancelled(error)) useNoticesStore().show({ text: whatFailed, error: toError(error) })
}

/** Runs `work`. If it fails, reports that and resolves to undefined. */
export async function attempt<Result>(
  whatFailed: string,
  work: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await work()
  } catch (error) {
    reportError(error, whatFailed)
    return undefined
  }
}
