import { APP, records } from '../records'

/** The databases that a tab has open, by id. */
export interface OpenList {
  readonly open: readonly string[]
  readonly active?: string
  /** It is another tab's, so its databases may since have been removed. */
  readonly inherited?: boolean
}

const TAB_KEY = 'litedesk-session'
const lists = records<OpenList>('session')

/** A reloaded tab gets its own list back. A new tab gets the last one of any tab. */
export async function readOpenList(): Promise<OpenList> {
  const own = sessionStorage.getItem(TAB_KEY)
  if (own) return JSON.parse(own) as OpenList
  return { open: [], ...(await lists.get(APP, 'last')), inherited: true }
}

/** For a tab that has nothing open, and so nothing to pass on to new tabs. */
export function forgetOwnOpenList(): void {
  sessionStorage.removeItem(TAB_KEY)
}

export async function writeOpenList(list: OpenList): Promise<void> {
  sessionStorage.setItem(TAB_KEY, JSON.stringify(list))
  await lists.put(APP, 'last', list)
}
