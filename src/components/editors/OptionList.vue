<script setup lang="ts">
import { Check } from '@lucide/vue'
import { computed, useTemplateRef, watch } from 'vue'
import { useObserved } from '@/composables/use-observed'
import type { Options } from '@/models/editors/options'
import ErrorAlert from '../ui/ErrorAlert.vue'
import { SpacedText } from '../values/spaced-text'
import WindowedRows from '../scrolling/WindowedRows.vue'

/** The focus stays in the editor's text, which names option `n` of this list as `<id>-<n>`. */
const props = defineProps<{ id: string; options: Options }>()
const emit = defineEmits<{ choose: [index: number] }>()

const ROW_HEIGHT = 28
const MAX_ROWS = 8

const list = useObserved(() => props.options)
const rows = useTemplateRef('rows')
const height = computed(() => `${Math.min(list.value.count, MAX_ROWS) * ROW_HEIGHT}px`)

watch(
  [() => list.value.active, () => rows.value?.fitting],
  ([active], [, fittedBefore]) => {
    if (fittedBefore === 1) rows.value?.moveTo(0)
    rows.value?.reveal(Math.max(0, active))
  },
  { flush: 'post' },
)
</script>

<template>
  <div class="option-list" @mousedown.prevent>
    <WindowedRows
      :id="id"
      ref="rows"
      v-slot="{ row }"
      role="listbox"
      tabindex="-1"
      :aria-label="list.label"
      :aria-busy="list.busy || list.count === 0"
      :count="list.count"
      :row-height="ROW_HEIGHT"
      :style="{ height }"
      @show="list.show($event)"
    >
      <div
        v-for="option in [list.option(row)]"
        :id="`${id}-${row}`"
        :key="option?.label"
        role="option"
        class="option"
        :class="{ active: row === list.active }"
        :aria-selected="option?.selected ?? false"
        :aria-posinset="row + 1"
        :aria-setsize="list.count"
        @click="emit('choose', row)"
      >
        <span class="tick"><Check v-if="option?.selected" /></span>
        <span class="truncate spacer" dir="auto" :class="{ special: option?.special ?? !option }">
          <SpacedText :text="option?.label ?? 'Loading…'" />
        </span>
        {{ ' '
        }}<span v-if="option?.detail" class="detail truncate" dir="auto">{{ option.detail }}</span>
      </div>
    </WindowedRows>
    <ErrorAlert :error="list.error" />
    <p v-if="list.count === 0 && !list.error" class="note muted" role="status">
      {{ list.busy ? 'Searching…' : 'Nothing matches.' }}
    </p>
  </div>
</template>

<style scoped>
.option-list {
  width: clamp(320px, var(--anchor-width, 0px) - 10px, 480px);
  max-width: 100%;
}

.option {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 28px;
  padding-inline: 6px var(--space-2);
  border-radius: var(--radius-sm);
  cursor: pointer;
}

.option:hover {
  background: var(--bg-hover);
}

.option.active {
  background: var(--selection);
}

.tick {
  display: flex;
  flex: none;
  width: 15px;
  color: var(--accent-text);
}

.special {
  color: var(--text-muted);
  font-style: italic;
}

.detail {
  max-width: 45%;
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-variant-numeric: tabular-nums;
}

.note {
  padding: 5px var(--space-2);
}
</style>
