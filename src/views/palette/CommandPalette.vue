<script setup lang="ts">
import { Dot, Search } from '@lucide/vue'
import { computed, nextTick, ref, useId, watch } from 'vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { runCommand } from '@/stores/commands'
import { formatCount } from '@/sql/quantities'
import { formatKeys } from '@/models/text/keys'
import { useConnectionsStore } from '@/stores/connections'
import { noteChosen, paletteEntries, type PaletteEntry } from './palette-entries'
import { rank } from './rank'

const emit = defineEmits<{ close: [] }>()

const MAX_LISTED = 100

const id = useId()
const entries = paletteEntries(useConnectionsStore().active)
const text = ref('')
const position = ref(0)
const matches = computed(() => rank(entries, text.value))
const listed = computed(() => matches.value.slice(0, MAX_LISTED))

function moveTo(wanted: number): void {
  position.value = (wanted + listed.value.length) % Math.max(1, listed.value.length)
  document.getElementById(`${id}-${position.value}`)?.scrollIntoView({ block: 'nearest' })
}

async function choose(entry: PaletteEntry | undefined): Promise<void> {
  if (!entry) return
  noteChosen(entry)
  emit('close')
  // Once the focus is back where it was, the command can act on it or move it.
  await nextTick()
  await runCommand(entry)
}

watch(text, () => moveTo(0))
</script>

<template>
  <UiDialog title="Command palette" bare @close="emit('close')">
    <label class="search">
      <Search :size="16" class="muted" />
      <input
        v-model="text"
        role="combobox"
        aria-label="Action, table or saved query"
        placeholder="Find an action, a table or a saved query"
        autocomplete="off"
        spellcheck="false"
        aria-autocomplete="list"
        :aria-expanded="listed.length > 0"
        :aria-controls="id"
        :aria-activedescendant="listed.length > 0 ? `${id}-${position}` : undefined"
        @keydown.down.prevent="moveTo(position + 1)"
        @keydown.up.prevent="moveTo(position - 1)"
        @keydown.enter.prevent="$event.isComposing || choose(listed[position])"
      />
    </label>
    <div v-show="listed.length > 0" :id="id" role="listbox" aria-label="Matches" @mousedown.prevent>
      <div
        v-for="(entry, index) in listed"
        :id="`${id}-${index}`"
        :key="index"
        role="option"
        :aria-label="entry.label"
        :aria-description="entry.detail"
        :aria-selected="index === position"
        @pointermove="position = index"
        @click="choose(entry)"
      >
        <component :is="entry.icon ?? Dot" class="muted" />
        <span class="truncate spacer">{{ entry.label }}</span>
        <kbd v-if="entry.keys">{{ formatKeys(entry.keys) }}</kbd>
        <span v-if="entry.detail" class="detail">{{ entry.detail }}</span>
      </div>
    </div>
    <p v-if="listed.length === 0" class="remark" role="status">Nothing matches “{{ text }}”.</p>
    <p v-else-if="matches.length > listed.length" class="remark">
      {{ formatCount(matches.length - listed.length) }} more. Keep typing to narrow the list.
    </p>
  </UiDialog>
</template>

<style scoped>
.search {
  display: flex;
  align-items: center;
  padding-left: 14px;
}

input {
  flex: 1;
  height: 46px;
  border: 0;
  outline: none;
  background: none;
  font-size: var(--text-lg);
}

[role='listbox'] {
  flex-shrink: 1;
  max-height: 372px;
  padding: 6px;
  overflow-y: auto;
  border-top: 1px solid var(--border);
  scroll-padding: 6px;
}

[role='option'] {
  display: flex;
  align-items: center;
  gap: 9px;
  height: 32px;
  padding: 0 var(--space-2);
  border-radius: var(--radius);
  cursor: default;
}

[aria-selected='true'] {
  background: var(--selection);
}

.detail,
.remark {
  flex: none;
  color: var(--text-muted);
  font-size: var(--text-sm);
}

.remark {
  padding: 10px 14px;
  border-top: 1px solid var(--border);
  overflow-wrap: anywhere;
}
</style>
