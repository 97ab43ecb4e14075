<script setup lang="ts">
import { useElementSize, useScroll } from '@vueuse/core'
import { computed, nextTick, onScopeDispose, ref, useTemplateRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import UiContextMenu from '@/components/ui/UiContextMenu.vue'
import { useObserved } from '@/composables/use-observed'
import { TableSizes } from '@/models/schema/table-sizes'
import { hasRows, type TreeRow } from '@/models/schema/tree'
import { tableId } from '@/sql/schema'
import { useDatabaseStore } from '@/stores/database'
import { createActions } from '@/stores/designer'
import { useWorkspaceStore } from '@/stores/workspace'
import { objectMenu, openObject } from './object-menu'
import SchemaRow from './SchemaRow.vue'
import { treeKeys } from './tree-keys'

const { connection, rows } = defineProps<{ connection: Connection; rows: TreeRow[] }>()
const emit = defineEmits<{ fold: [id: string, expanded: boolean] }>()

const ROW_HEIGHT = 26
/** Rows kept in the page on each side of the screen. Most schemas fit whole. */
const OVERSCAN = 120

const workspace = useWorkspaceStore()
const scroller = useTemplateRef('scroller')
const { y } = useScroll(scroller)
const { height } = useElementSize(scroller)
const sizes = useObserved(new TableSizes(connection))
const database = useDatabaseStore(connection)
const readKey = treeKeys()

const openId = computed(() => {
  const tab = workspace.activeTab
  return tab?.kind === 'table' ? tableId(tab.table) : undefined
})
/** The row that Tab stops at. */
const currentId = ref<string>()
const current = computed(() =>
  Math.max(
    0,
    rows.findIndex(({ id }) => id === currentId.value),
  ),
)

const first = computed(() => Math.floor(y.value / ROW_HEIGHT))
const end = computed(() => Math.ceil((y.value + height.value) / ROW_HEIGHT))
const rendered = computed(() =>
  rows.flatMap((row, index) => {
    const isNear = index >= first.value - OVERSCAN && index < end.value + OVERSCAN
    return isNear || index === current.value ? [{ row, index }] : []
  }),
)

const menu = computed(() => {
  const object = rows[current.value]?.object
  return object ? objectMenu(connection, object) : createActions(connection)
})

async function reveal(id: string | undefined): Promise<HTMLElement | null | undefined> {
  currentId.value = id
  await nextTick()
  const element = scroller.value?.querySelector<HTMLElement>('[role=treeitem][tabindex="0"]')
  element?.scrollIntoView({ block: 'nearest' })
  return element
}

async function focus(index = current.value): Promise<void> {
  const row = rows[Math.max(0, Math.min(index, rows.length - 1))]
  ;(await reveal(row?.id))?.focus()
}

function toggle(row: TreeRow): void {
  emit('fold', row.id, !row.expanded)
}

function open(row: TreeRow, event: MouseEvent | KeyboardEvent): void {
  if (row.object) openObject(connection, row.object, event.shiftKey)
  else toggle(row)
}

function onKey(event: KeyboardEvent, row: TreeRow): void {
  const intent = readKey(event, rows, current.value)
  if (!intent) return
  event.preventDefault()
  if (intent === 'toggle') toggle(row)
  else if (intent === 'open') open(row, event)
  else void focus(intent.moveTo)
}

watch(openId, (id) => rows.some((row) => row.id === id) && reveal(id), { immediate: true })
watch([() => rows, first, end], () => {
  const onScreen = rows.slice(first.value, end.value)
  sizes.value.want(onScreen.flatMap(({ object }) => (object?.kind === 'table' ? [object] : [])))
})
// When the focused object is dropped, its neighbour takes the focus.
watch(
  () => rows,
  (_now, before) => {
    const index = before.findIndex(({ id }) => id === currentId.value)
    const isGone = !rows.some(({ id }) => id === currentId.value)
    if (isGone && scroller.value?.contains(document.activeElement)) void focus(index)
  },
)
onScopeDispose(() => sizes.value[Symbol.dispose]())

defineExpose({ focus })
</script>

<template>
  <div ref="scroller" class="scroller">
    <slot />
    <UiContextMenu :items="menu">
      <div role="tree" aria-label="Schema" :style="{ height: `${rows.length * ROW_HEIGHT}px` }">
        <SchemaRow
          v-for="{ row, index } in rendered"
          :key="row.id"
          :row="row"
          :size="row.object?.kind === 'table' ? sizes.of(row.object) : undefined"
          :dirty="row.object !== undefined && hasRows(row.object) && database.isDirty(row.object)"
          :top="index * ROW_HEIGHT"
          :tabindex="index === current ? 0 : -1"
          :aria-selected="row.id === openId"
          @focus="currentId = row.id"
          @contextmenu="currentId = row.id"
          @click="open(row, $event)"
          @keydown="onKey($event, row)"
          @toggle="toggle(row)"
        />
      </div>
    </UiContextMenu>
  </div>
</template>

<style scoped>
.scroller {
  flex: 1 1 0;
  min-height: 80px;
  padding: 0 6px 6px;
  overflow-y: auto;
  scrollbar-width: thin;
}

[role='tree'] {
  position: relative;
  min-height: 1px;
}
</style>
