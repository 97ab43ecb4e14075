import { defineStore } from 'pinia'
import { onScopeDispose, shallowReactive, type Component } from 'vue'
import { useTabPresence } from '@/composables/use-tab-presence'
import { isTextKey, matchesKeys } from '@/models/text/keys'
import { attempt } from './notices'

export interface Command {
  /** As the palette lists it, such as "Export database". */
  readonly label: string
  /** Such as `Mod+Shift+S`. They work anywhere in the page, unless the focused widget takes them. */
  readonly keys?: string
  readonly icon?: Component
  /** Left out of the palette. Its keys do nothing, and do not reach the browser either. */
  readonly disabled?: boolean
  run(): unknown
}

const useCommandsStore = defineStore('commands', () => ({
  sources: shallowReactive(new Set<() => readonly Command[]>()),
}))

/** Offers commands while the component is mounted and, inside a tab, while that tab is active. */
export function useCommands(commands: () => readonly Command[]): void {
  const { active } = useTabPresence()
  const { sources } = useCommandsStore()
  const source = (): readonly Command[] => (active.value ? commands() : [])
  sources.add(source)
  onScopeDispose(() => sources.delete(source))
}

/** The latest to be offered come first, so that a view's commands outrank the shell's. */
export function liveCommands(): Command[] {
  return [...useCommandsStore().sources].reverse().flatMap((source) => source())
}

export async function runCommand(command: Command): Promise<void> {
  await attempt(`“${command.label}” failed`, () => command.run())
}

export function runCommandForKeys(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || !event.key) return
  const target = event.target instanceof HTMLElement ? event.target : undefined
  const typing = target?.isContentEditable || target?.matches('input, textarea, select')
  if (typing && isTextKey(event)) return
  const matching = liveCommands().filter(({ keys }) => keys && matchesKeys(event, keys))
  if (matching.length === 0) return
  event.preventDefault()
  const command = matching.find(({ disabled }) => !disabled)
  if (command && !document.querySelector('[aria-modal="true"]')) void runCommand(command)
}
