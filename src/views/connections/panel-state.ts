import { ref } from 'vue'

/** The connection panel opens from the switcher and from the status bar. */
export const panelShown = ref(false)
