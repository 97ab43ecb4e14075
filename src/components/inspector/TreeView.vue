<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { unfold, type TreeRow } from '@/models/inspector/folding'
import { insideOf, rowText } from '@/models/inspector/row-text'
import type { TreeValue } from '@/sql/column-formats/blobs/tree-value'

/** A folding tree. A row that cannot show all of its value asks for it to be opened. */
const { root } = defineProps<{ root: TreeValue; label: string }>()
const emit = defineEmits<{ open: [key: string, value: string | Uint8Array] }>()

const list = useTemplateRef('list')
const top = computed(() => unfold(root))
const rows = shallowRef<readonly TreeRow[]>([])
const current = ref(0)

watch(
  top,
  ({ shown }) => {
    rows.value = shown
    current.value = 0
    list.value?.scrollTo(0, 0)
  },
  { immediate: true },
)

async function focus(index = current.value): Promise<void> {
  current.value = Math.max(0, Math.min(index, rows.value.length - 1))
  await nextTick()
  ;(list.value?.children[current.value] as HTMLElement | undefined)?.focus()
}

function activate(row: TreeRow): void {
  const inside = insideOf(row.value)
  if (inside !== undefined) emit('open', row.key, inside)
  else if (row.childCount > 0) {
    row.isOpen = !row.isOpen
    rows.value = top.value.shown
  }
}

const PAGE = 15

function onKeydown(event: KeyboardEvent): void {
  const at = current.value
  const row = rows.value[at]
  if (!row || event.ctrlKey || event.metaKey || event.altKey) return
  const parent = row.parent ? rows.value.indexOf(row.parent) : -1
  const isClosed = row.childCount > 0 && !row.isOpen
  const moves: Record<string, number | 'activate'> = {
    ArrowDown: at + 1,
    ArrowUp: at - 1,
    ArrowRight: isClosed ? 'activate' : at + Number(row.isOpen),
    ArrowLeft: row.isOpen ? 'activate' : parent < 0 ? at : parent,
    PageDown: at + PAGE,
    PageUp: at - PAGE,
    Home: 0,
    End: Infinity,
    Enter: 'activate',
    ' ': 'activate',
  }
  const move = moves[event.key]
  if (move === undefined) return
  event.preventDefault()
  if (move === 'activate') activate(row)
  else void focus(move)
}

/** A click that ends a selection of text is not meant to fold anything. */
function onClick(row: TreeRow): void {
  if (getSelection()?.isCollapsed !== false) activate(row)
}

defineExpose({ focus: () => focus() })
</script>

<template>
  <div ref="list" class="tree-view mono" role="tree" :aria-label="label" @keydown="onKeydown">
    <div
      v-for="(row, index) in rows"
      :key="row.id"
      v-memo="[row.isOpen, index, index === current]"
      role="treeitem"
      class="row"
      :class="{ acts: row.childCount > 0 || insideOf(row.value) !== undefined }"
      :style="{ '--level': Math.min(row.level, 14) }"
      :tabindex="index === current ? 0 : -1"
      :aria-level="row.level"
      :aria-posinset="row.index + 1"
      :aria-setsize="row.parent?.childCount"
      :aria-expanded="row.childCount > 0 ? row.isOpen : undefined"
      @focus="current = index"
      @click="onClick(row)"
    >
      <ChevronRight v-if="row.childCount > 0" :size="12" aria-hidden="true" />
      <span v-if="row.key" class="key">{{ `${row.key.slice(0, 200)}: ` }}</span>
      <bdi :class="row.value.kind">{{ rowText(row.value) }}</bdi>
      <span v-if="insideOf(row.value) !== undefined" class="open">{{ ' Open' }}</span>
    </div>
  </div>
</template>

<style scoped>
.tree-view {
  flex: 1;
  min-height: 0;
  padding-bottom: var(--space-2);
  overflow: auto;
  font-size: var(--text-sm);
}

.row {
  --indent: calc(var(--level) * 12px + 14px);

  position: relative;
  padding: 2px var(--space-2) 2px var(--indent);
  outline-offset: -2px;
  line-height: 18px;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

.acts {
  cursor: pointer;
}

.acts:hover {
  background: var(--bg-hover);
}

svg {
  position: absolute;
  top: 5px;
  left: calc(var(--indent) - 14px);
  color: var(--text-muted);
}

[aria-expanded='true'] > svg {
  rotate: 90deg;
}

.key {
  color: var(--syntax-function);
}

.string {
  color: var(--syntax-string);
}

.number {
  color: var(--syntax-number);
}

.word {
  color: var(--syntax-keyword);
}

.branch,
.note,
.bytes {
  color: var(--text-muted);
}

.open {
  color: var(--accent-text);
  font-weight: 600;
}
</style>
