import { computed, inject, provide, type InjectionKey, type Ref } from 'vue'

/** A tab's view stays mounted while another covers it. */
interface TabPresence {
  /** On screen, in either pane. */
  readonly shown: Readonly<Ref<boolean>>
  /** On screen in the pane that has the focus. */
  readonly active: Readonly<Ref<boolean>>
}

const key: InjectionKey<TabPresence> = Symbol('tab presence')
const always = computed(() => true)

export function provideTabPresence(presence: TabPresence): void {
  provide(key, presence)
}

/** Outside any tab, a component is always shown and active. */
export function useTabPresence(): TabPresence {
  return inject(key, { shown: always, active: always })
}
