<script setup lang="ts">
import { CornerRightDown, Link2, ListTree } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { computed, defineAsyncComponent, ref, useTemplateRef } from 'vue'
import { childLabel, useReferringRows } from '@/components/relations/use-referring-rows'
import EmptyState from '@/components/ui/EmptyState.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiTabs from '@/components/ui/UiTabs.vue'
import { useCommands } from '@/stores/commands'
import { formatCount } from '@/models/text/format'
import { useObserved } from '@/composables/use-observed'
import { relationId, type Details } from '@/models/master-detail/details'
import type { Model } from '@/models/rows/model'
import type { Relation } from '@/models/relations/relation'
import type { TableRef } from '@/sql/schema'
import { KEYS } from '@/models/text/shortcuts'
import EditToolbar from '@/components/table-pane/EditToolbar.vue'
import GridPane from '@/components/table-pane/GridPane.vue'
import { finishTyping, useRowActions } from '@/components/table-pane/use-row-actions'
import NoDetails from './NoDetails.vue'

const props = defineProps<{
  details: Details
  tables: readonly TableRef[]
  undoOrder: readonly Model[]
  toolbar?: HTMLElement | null
}>()
const emit = defineEmits<{ drill: [] }>()

const AddRelationDialog = defineAsyncComponent(
  () => import('@/components/relations/AddRelationDialog.vue'),
)

const level = useObserved(() => props.details)
const master = useObserved(() => props.details.master)
const chosenModel = computed(() => level.value.model)
const detail = useObserved(chosenModel)
const actions = useRowActions(() => chosenModel.value ?? props.details.master)
const { referrers, stale } = useReferringRows(() => props.details.master)
// A quick count replaces the last master's without a flicker; a slow one does not leave it standing.
const longStale = refDebounced(stale, 400)
const grid = useTemplateRef('grid')
const addingRelation = ref(false)

/** The chosen tab counts its new rows too. The others count what is stored. */
function countOf(relation: Relation): string | undefined {
  const id = relationId(relation)
  const shown = id === chosenId.value ? detail.value : undefined
  if (shown?.extent.state === 'complete') return formatCount(shown.rowCount)
  if (stale.value && longStale.value) return undefined
  return formatCount(referrers.value.find((other) => relationId(other.relation) === id)?.count ?? 0)
}

const chosenId = computed(() => (level.value.chosen ? relationId(level.value.chosen) : ''))
const tabs = computed(() =>
  level.value.relations.map((relation, _index, all) => ({
    id: relationId(relation),
    label: childLabel(relation, all),
    badge: countOf(relation),
  })),
)
const leadsOn = computed(() => {
  const table = detail.value?.table
  return table !== undefined && master.value.database.relations.of(table).children.length > 0
})
const canDrill = computed(() => leadsOn.value && (detail.value?.rowCount ?? 0) > 0)

async function choose(id: string): Promise<void> {
  if (!detail.value || (await finishTyping(detail.value))) props.details.choose(id)
}

/** Goes on from the master's last field: to its details, or to the first one of a new master. */
async function enter(): Promise<void> {
  grid.value?.focus()
  await props.details.whenLinked()
  const isNew = master.value.row(master.value.current.row)?.state === 'new'
  if (isNew && detail.value?.rowCount === 0) await actions.add()
}

useCommands(() => [
  {
    label: 'Go to the details',
    keys: KEYS.goToDetails,
    disabled: !grid.value,
    run: () => grid.value?.focus(),
  },
  {
    label: 'Drill down',
    icon: CornerRightDown,
    disabled: !canDrill.value,
    run: () => emit('drill'),
  },
  { label: 'Add a relation…', icon: Link2, run: () => (addingRelation.value = true) },
])

defineExpose({ enter })
</script>

<template>
  <template v-if="detail">
    <div class="toolbar detail-bar">
      <UiTabs
        :model-value="chosenId"
        :label="`Details of ${master.name}`"
        :tabs
        @update:model-value="choose"
      />
      <EditToolbar class="inline" :model="detail" :tables :undo-order :submit-in="toolbar" />
      <span class="spacer" />
      <UiButton
        v-if="leadsOn"
        variant="ghost"
        :icon="CornerRightDown"
        :title="`Make the current row of ${detail.name} the master`"
        :aria-disabled="!canDrill"
        @click="canDrill && emit('drill')"
      >
        Drill down
      </UiButton>
      <UiIconButton :icon="Link2" label="Add a relation" @click="addingRelation = true" />
    </div>
    <ErrorAlert v-if="level.error" :error="level.error" title="Could not find the details" />
    <GridPane
      v-else-if="level.linked"
      :key="chosenId"
      ref="grid"
      :model="detail"
      :hidden-columns="level.hiddenColumns"
      compact
    />
    <EmptyState
      v-else
      :icon="ListTree"
      title="No details to show"
      :message="
        master.rowCount === 0
          ? `Rows of ${detail.name} appear here under their record of ${master.name}.`
          : `This record's ${level.chosen?.parentColumns.join(', ')} is NULL, so no row can refer to it.`
      "
    />
  </template>
  <template v-else-if="master.table">
    <Teleport :to="toolbar" :disabled="!toolbar">
      <EditToolbar class="inline" :model="master" :tables />
    </Teleport>
    <NoDetails :model="master" @add-relation="addingRelation = true" />
  </template>
  <AddRelationDialog
    v-if="addingRelation"
    :connection="master.connection"
    :parent="master.table"
    @close="addingRelation = false"
  />
</template>

<style scoped>
.detail-bar {
  background: var(--bg-subtle);
}

.inline {
  display: contents;
}
</style>
