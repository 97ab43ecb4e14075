import { onBeforeUpdate, onUpdated, type Ref } from 'vue'

/** Gives the focus to `area` when an update removes the control inside it that had the focus. */
export function useFocusCatch(area: Readonly<Ref<HTMLElement | null>>): void {
  let held = false
  onBeforeUpdate(() => (held = area.value?.contains(document.activeElement) ?? false))
  onUpdated(() => {
    if (held && document.activeElement === document.body) area.value?.focus()
  })
}
