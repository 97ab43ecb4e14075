import { watchEffect } from 'vue'
import { useConnectionsStore } from '@/stores/connections'
import { useSettingsStore } from '@/stores/settings'

/** Keeps the window's title and colours in step with the app. */
export function usePageChrome(): void {
  const connections = useConnectionsStore()
  const settings = useSettingsStore()

  watchEffect(() => {
    const { active } = connections
    document.title = active ? `${connections.nameOf(active.id)} – Litedesk` : 'Litedesk'
  })

  watchEffect(() => {
    const root = document.documentElement
    root.dataset.theme = settings.theme
    const colour = getComputedStyle(root).getPropertyValue('--bg-subtle')
    document.querySelector('meta[name=theme-color]')?.setAttribute('content', colour)
  })
}
