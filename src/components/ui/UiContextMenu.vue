<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuPortal, DropdownMenuRoot, Slot } from 'reka-ui'
import { nextTick, shallowRef } from 'vue'
import { useMenuChoice } from './use-menu-choice'
import type { MenuItem } from './menu-item'
import MenuItems from './MenuItems.vue'

/**
 * The default slot is one element, whose `contextmenu` event opens the menu unless it is prevented.
 * `items` is read after that event, so a handler inside can first select what was clicked.
 */
const { items } = defineProps<{ items: readonly MenuItem[] }>()

const anchor = shallowRef<{ getBoundingClientRect(): DOMRect }>()
let opener: Element | null = null
const { choose, closed } = useMenuChoice(() => opener)

/** Opens it at a point of the viewport, for a key or a button that stands for a right click. */
function openAt(x: number, y: number): void {
  if (!anchor.value) opener = document.activeElement
  anchor.value = { getBoundingClientRect: () => new DOMRect(x, y) }
}

async function onContextMenu(event: MouseEvent): Promise<void> {
  if (event.defaultPrevented) return
  event.preventDefault()
  await nextTick()
  if (items.length > 0) openAt(event.clientX, event.clientY)
}

defineExpose({ openAt })
</script>

<template>
  <Slot @contextmenu="onContextMenu"><slot /></Slot>
  <DropdownMenuRoot v-if="anchor" open :modal="false" @update:open="anchor = undefined">
    <DropdownMenuPortal
      ><section aria-label="Menu">
        <DropdownMenuContent
          class="floating ui-menu"
          aria-label="Actions"
          :aria-labelledby="undefined"
          :reference="anchor"
          align="start"
          :side-offset="2"
          :collision-padding="8"
          loop
          @close-auto-focus.prevent="closed"
          @contextmenu.prevent
        >
          <MenuItems :items="items" @choose="choose" />
        </DropdownMenuContent></section
    ></DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
