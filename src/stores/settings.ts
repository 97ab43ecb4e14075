import { useLocalStorage, usePreferredDark } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed } from 'vue'

export const THEME_CHOICES = [
  { choice: 'system', label: 'Follow the system' },
  { choice: 'light', label: 'Light' },
  { choice: 'dark', label: 'Dark' },
] as const

type ThemeChoice = (typeof THEME_CHOICES)[number]['choice']

/** Kept in local storage, which can be read before the first paint. */
export const useSettingsStore = defineStore('settings', () => {
  const systemIsDark = usePreferredDark()
  const themeChoice = useLocalStorage<ThemeChoice>('litedesk.theme', 'system', {
    writeDefaults: false,
  })
  const theme = computed(() => {
    if (themeChoice.value !== 'system') return themeChoice.value
    return systemIsDark.value ? 'dark' : 'light'
  })
  /** Times are shown in the device's zone, and not in UTC. */
  const localTime = useLocalStorage('litedesk.localTime', false, { writeDefaults: false })
  /** Values are shown as they are stored, without their formats and labels. */
  const storedValues = useLocalStorage('litedesk.storedValues', false, { writeDefaults: false })
  return { themeChoice, theme, localTime, storedValues }
})
