import { APP, records } from '../records'

/** The databases that a tab has open, by id. */
export interface Session {
  readonly open: readonly string[]
  readonly active?: string
  /** It is another tab's, so its databases may since have been removed. */
  readonly inherited?: boolean
}

const TAB_KEY = 'litedesk-session'
const sessions = records<Session>('session')

/** A reloaded tab gets its own session back. A new tab gets the last one of any tab. */
export async function readSession(): Promise<Session> {
  const own = sessionStorage.getItem(TAB_KEY)
  if (own) return JSON.parse(own) as Session
  return { open: [], ...(await sessions.get(APP, 'last')), inherited: true }
}

/** For a tab that has nothing open, and so nothing to pass on to new tabs. */
export function forgetOwnSession(): void {
  sessionStorage.removeItem(TAB_KEY)
}

export async function writeSession(session: Session): Promise<void> {
  sessionStorage.setItem(TAB_KEY, JSON.stringify(session))
  await sessions.put(APP, 'last', session)
}
