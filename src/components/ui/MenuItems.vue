<script setup lang="ts">
import { Check, ChevronRight } from '@lucide/vue'
import {
  DropdownMenuItem,
  DropdownMenuSeparator,
  DropdownMenuSub,
  DropdownMenuSubContent,
  DropdownMenuSubTrigger,
} from 'reka-ui'
import { computed } from 'vue'
import { formatKeys } from '@/models/text/keys'
import type { MenuAction, MenuItem } from './menu-item'

const { items } = defineProps<{ items: readonly MenuItem[] }>()
const emit = defineEmits<{ choose: [action: MenuAction] }>()

const hasMarks = computed(() =>
  items.some((item) => item !== 'separator' && (item.icon || 'checked' in item)),
)

function tickAttributes({ checked }: MenuAction): object {
  return checked === undefined ? {} : { role: 'menuitemcheckbox', 'aria-checked': checked }
}
</script>

<template>
  <template v-for="(item, index) in items" :key="index">
    <DropdownMenuSeparator v-if="item === 'separator'" class="ui-menu-separator" />
    <DropdownMenuSub v-else-if="'items' in item">
      <DropdownMenuSubTrigger class="ui-menu-item" :disabled="item.disabled">
        <span v-if="hasMarks" class="ui-menu-mark">
          <component :is="item.icon" v-if="item.icon" />
        </span>
        <span class="truncate spacer">{{ item.label }}</span>
        <ChevronRight class="muted" />
      </DropdownMenuSubTrigger>

      <DropdownMenuSubContent class="floating ui-menu" :align-offset="-5" :collision-padding="8">
        <MenuItems :items="item.items" @choose="emit('choose', $event)" />
      </DropdownMenuSubContent>
    </DropdownMenuSub>
    <DropdownMenuItem
      v-else
      class="ui-menu-item"
      :class="{ danger: item.danger }"
      :disabled="item.disabled"
      v-bind="tickAttributes(item)"
      @select="emit('choose', item)"
    >
      <span v-if="hasMarks" class="ui-menu-mark">
        <Check v-if="item.checked" />
        <component :is="item.icon" v-else-if="item.icon" />
      </span>
      <span class="truncate spacer">{{ item.label }}</span>
      <span v-if="item.keys" class="ui-menu-keys" aria-hidden="true">
        {{ formatKeys(item.keys) }}
      </span>
    </DropdownMenuItem>
  </template>
</template>

<style>
.ui-menu {
  min-width: 180px;
  max-width: min(380px, 100vw - 16px);
  max-height: var(--reka-popper-available-height);
  padding: var(--space-1);
  overflow-y: auto;
}

.ui-menu-item {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  height: var(--control-height);
  padding: 0 var(--space-2);
  border-radius: var(--radius-sm);
  outline: none;
  cursor: default;
  user-select: none;
}

.ui-menu-item:is([data-highlighted], [data-state='open']) {
  background: var(--selection);
}

.ui-menu-item[data-disabled] {
  opacity: 0.45;
}

.ui-menu-mark {
  display: flex;
  flex: none;
  width: 15px;
  color: var(--text-muted);
}

.ui-menu-item.danger,
.ui-menu-item.danger .ui-menu-mark {
  color: var(--danger);
}

.ui-menu-keys {
  padding-left: var(--space-4);
  color: var(--text-muted);
  font-size: var(--text-xs);
}

.ui-menu-separator {
  height: 1px;
  margin: var(--space-1) calc(-1 * var(--space-1));
  background: var(--border);
}

.ui-menu-separator:is(:first-child, :last-child),
.ui-menu-separator + .ui-menu-separator {
  display: none;
}
</style>
