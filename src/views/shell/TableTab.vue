<script setup lang="ts">
import { Unplug } from '@lucide/vue'
import { computed, defineAsyncComponent, onScopeDispose, useTemplateRef, type Component } from 'vue'
import type { Connection } from '@/client/connection'
import EmptyState from '@/components/ui/EmptyState.vue'
import UiTabs from '@/components/ui/UiTabs.vue'
import { useCommands } from '@/stores/commands'
import { useObserved } from '@/composables/use-observed'
import { tableId } from '@/sql/schema'
import { holdInput } from '@/stores/input-hold'
import type { TableTab, TableViewName } from '@/stores/tab'
import { useWorkspaceStore } from '@/stores/workspace'
import EditToolbar from '@/components/table-pane/EditToolbar.vue'
import GridPane from '@/components/table-pane/GridPane.vue'
import SubmitFailure from '@/components/table-pane/SubmitFailure.vue'
import { useTabTableStore } from '@/stores/tab-table'

const loadForm = (): Promise<{ default: Component }> => import('@/views/form/RecordForm.vue')
const loadMasterDetail = (): Promise<{ default: Component }> =>
  import('@/views/master-detail/MasterDetail.vue')
const RecordForm = defineAsyncComponent(loadForm)
const MasterDetail = defineAsyncComponent(loadMasterDetail)
const StructureView = defineAsyncComponent(() => import('@/views/structure/StructureView.vue'))

const props = defineProps<{ connection: Connection; tab: TableTab }>()

const VIEWS: readonly { id: TableViewName; label: string }[] = [
  { id: 'grid', label: 'Grid' },
  { id: 'form', label: 'Form' },
  { id: 'master-detail', label: 'Master-detail' },
  { id: 'structure', label: 'Structure' },
]

const workspace = useWorkspaceStore()
const rows = useTabTableStore(props.connection, props.tab)
const { table } = rows
onScopeDispose(rows.rest)
const bar = useTemplateRef('bar')
const view = computed(() => props.tab.view)
const observed = useObserved(() => props.connection)
const objects = computed(() => observed.value.objects)
const missingModule = computed(
  () =>
    objects.value.find(
      (object) => object.missingModule && tableId(object) === tableId(props.tab.table),
    )?.missingModule,
)
const editsHere = computed(() => view.value === 'grid' || view.value === 'form')

async function switchTo(next: TableViewName): Promise<void> {
  if (!(await table.finishTyping())) return
  workspace.updateTab(props.tab.id, { view: next })
  // Keys typed meanwhile are for the new view. That reports a failure to load.
  await Promise.allSettled([
    next === 'form' && loadForm(),
    next === 'master-detail' && loadMasterDetail(),
  ])
}

const show = (next: TableViewName): Promise<void> => holdInput(switchTo(next))

useCommands(() =>
  VIEWS.map(({ id, label }) => ({
    label: `Show as ${label}`,
    disabled: id === view.value,
    run: () => show(id),
  })),
)
</script>

<template>
  <div class="table-view" data-type-ahead>
    <div class="toolbar">
      <UiTabs
        :model-value="view"
        :label="`Views of ${tab.table.name}`"
        :tabs="VIEWS"
        @update:model-value="show"
      />
      <EditToolbar v-if="editsHere" class="inline" :table />
      <div ref="bar" class="inline" />
    </div>
    <SubmitFailure v-if="view !== 'structure'" :table />
    <EmptyState
      v-if="missingModule && view !== 'structure'"
      :icon="Unplug"
      :title="`${tab.table.name} needs the module ${missingModule}`"
      message="Litedesk does not have it, so these rows cannot be read. An export keeps the table as it is."
    />
    <GridPane v-else-if="view === 'grid'" :table />
    <RecordForm v-else-if="view === 'form'" :table />
    <MasterDetail v-else-if="rows.masterDetail" :table :unit="rows.masterDetail" :toolbar="bar" />
    <StructureView v-else-if="view === 'structure'" :connection="connection" :table="tab.table" />
  </div>
</template>

<style scoped>
.table-view {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.inline {
  display: contents;
}
</style>
