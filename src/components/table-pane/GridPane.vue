<script setup lang="ts">
import { Download, PanelRight, RefreshCw, Search } from '@lucide/vue'
import { useLocalStorage, useMediaQuery } from '@vueuse/core'
import { defineAsyncComponent, ref, useTemplateRef } from 'vue'
import DataGrid from '@/components/grid/DataGrid.vue'
import type { GridSelection } from '@/components/grid/selection/use-selecting'
import TabStatus from '@/components/ui/TabStatus.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiSplitter from '@/components/ui/UiSplitter.vue'
import { useCommands } from '@/stores/commands'
import type { Match } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import { attempt } from '@/stores/notices'
import type { TableStore } from '@/stores/table'
import { useTransferStore } from '@/stores/transfer'
import { useWorkspaceStore } from '@/stores/workspace'
import { KEYS } from '@/models/text/shortcuts'
import ColumnsMenu from './ColumnsMenu.vue'
import FetchNotices from './FetchNotices.vue'
import FilterBar from './FilterBar.vue'
import GridStatus from './GridStatus.vue'

const CellInspector = defineAsyncComponent(() => import('@/components/inspector/CellInspector.vue'))
const ColumnProfile = defineAsyncComponent(() => import('@/components/profile/ColumnProfile.vue'))

const {
  table,
  compact,
  ownCancel = true,
} = defineProps<{
  table: TableStore
  /** For one of several grids in a view: no WHERE box, and its status beside its search. */
  compact?: boolean
  /** False where the view around it has the Cancel button for its fetches. */
  ownCancel?: boolean
}>()

const { model } = table
const workspace = useWorkspaceStore()
const transfer = useTransferStore()
const grid = useTemplateRef('grid')
const filters = useTemplateRef('filters')
const narrow = useMediaQuery('(max-width: 720px)')
const inspecting = compact
  ? ref(false)
  : useLocalStorage('litedesk.inspector', false, {
      writeDefaults: false,
      listenToStorageChanges: false,
    })
const choosingColumns = ref(false)
const profiled = ref<number>()

function follow(parent: TableRef, match: Match): void {
  workspace.openTable(parent, { view: 'grid', match })
}

function exportRows(selection?: GridSelection): void {
  const { connection, query, name, layout } = model
  const columns = selection?.columns ?? layout.visible
  void attempt('Could not export the selection', () => {
    const range = selection && model.queryRange(selection.rows)
    transfer.exportRows({
      connection,
      query,
      name,
      range,
      columns,
      formats: () => model.columns.map(({ format }) => format.spec),
    })
  })
}

useCommands(() => {
  if (!grid.value?.leading) return []
  const inspector = `${inspecting.value ? 'Hide' : 'Show'} the inspector`
  return [
    {
      label: 'Search these rows',
      icon: Search,
      keys: KEYS.searchRows,
      run: () => filters.value?.focusSearch(),
    },
    { label: 'Filter with WHERE', disabled: compact, run: () => filters.value?.focusWhere() },
    { label: 'Clear all filters', run: () => filters.value?.clear() },
    { label: 'Refresh rows', icon: RefreshCw, run: () => model.refresh() },
    { label: 'Show or hide columns', run: () => (choosingColumns.value = true) },
    { label: 'Export rows…', icon: Download, run: () => exportRows() },
    {
      label: inspector,
      icon: PanelRight,
      keys: KEYS.inspector,
      run: () => (inspecting.value = !inspecting.value),
    },
  ]
})

defineExpose({ focus: () => grid.value?.focus() })
</script>

<template>
  <div class="grid-pane">
    <div class="toolbar">
      <FilterBar ref="filters" :table :compact="compact" @leave="grid?.focus()" />
      <GridStatus v-if="compact" :table :selection="grid?.selection" brief />
      <div class="tools">
        <ColumnsMenu v-model:open="choosingColumns" :model="model" />
        <UiIconButton :icon="RefreshCw" label="Refresh" @click="model.refresh()" />
        <UiIconButton :icon="Download" label="Export rows" @click="exportRows()" />
        <UiIconButton
          :icon="PanelRight"
          label="Inspector"
          :keys="KEYS.inspector"
          :pressed="inspecting"
          @click="inspecting = !inspecting"
        />
      </div>
    </div>
    <FetchNotices :model="model" :cancellable="ownCancel" />
    <UiSplitter
      name="inspector"
      label="Resize the inspector"
      :direction="narrow ? 'column' : 'row'"
      sized="second"
      :initial="narrow ? 0.4 : 0.3"
      :collapsed="!inspecting"
    >
      <template #first>
        <DataGrid
          ref="grid"
          :table
          @follow="follow"
          @profile="profiled = $event"
          @export="exportRows"
        />
      </template>
      <template #second><CellInspector :table @follow="follow" /></template>
    </UiSplitter>
    <TabStatus v-if="!compact"><GridStatus :table :selection="grid?.selection" /></TabStatus>
    <ColumnProfile
      v-if="profiled !== undefined"
      :table
      :column="profiled"
      @close="profiled = undefined"
    />
  </div>
</template>

<style scoped>
.grid-pane {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.tools {
  display: flex;
  gap: 2px;
  margin-left: auto;
}
</style>
