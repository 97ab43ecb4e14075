import { ask } from '@/stores/questions'

/** Esc closes a dialog, and must not take unsaved work with it unasked. */
export async function confirmDiscard(edited: boolean, what: string): Promise<boolean> {
  if (!edited) return true
  const choices = [{ label: 'Discard', value: 'discard', variant: 'danger' }] as const
  const answer = await ask({ title: `Discard this ${what}?`, choices, dismiss: 'Keep editing' })
  return answer === 'discard'
}
