import { useLocalStorage, useMediaQuery } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'

/** Which of the frame's own parts are on screen. */
export const useShellStore = defineStore('shell', () => {
  const isNarrow = useMediaQuery('(max-width: 720px)')
  const docked = useLocalStorage('litedesk.sidebar', true, { writeDefaults: false })
  const drawer = ref(false)

  /** On a narrow screen the sidebar is a drawer, which starts shut. */
  const sidebarOpen = computed({
    get: () => (isNarrow.value ? drawer.value : docked.value),
    set: (open) => ((isNarrow.value ? drawer : docked).value = open),
  })

  return {
    isNarrow,
    sidebarOpen,
    overlay: ref<'palette' | 'keys'>(),
    /** The labels of what was chosen in the palette, the latest first. */
    lastChosen: shallowRef<readonly string[]>([]),
  }
})
