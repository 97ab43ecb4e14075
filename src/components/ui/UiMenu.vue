<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'
import { useTemplateRef } from 'vue'
import { useMenuChoice } from './use-menu-choice'
import type { MenuItem } from './menu-item'
import MenuItems from './MenuItems.vue'

/** The default slot is the one button that opens it. */
const { align = 'start' } = defineProps<{ items: readonly MenuItem[]; align?: 'start' | 'end' }>()
const open = defineModel<boolean>('open')

const trigger = useTemplateRef('trigger')
const { choose, closed } = useMenuChoice(() => trigger.value?.$el)
</script>

<template>
  <DropdownMenuRoot v-model:open="open" :modal="false">
    <DropdownMenuTrigger ref="trigger" as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal v-if="open"
      ><section aria-label="Menu">
        <DropdownMenuContent
          class="floating ui-menu"
          :align="align"
          :side-offset="4"
          :collision-padding="8"
          loop
          @close-auto-focus.prevent="closed"
        >
          <MenuItems :items="items" @choose="choose" />
        </DropdownMenuContent></section
    ></DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
