<script setup lang="ts">
import { CornerRightDown, Link2, ListTree } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { computed, defineAsyncComponent, ref, useTemplateRef } from 'vue'
import { childLabel, useReferringRows } from '@/components/relations/use-referring-rows'
import EmptyState from '@/components/ui/EmptyState.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiTabs from '@/components/ui/UiTabs.vue'
import { useCommands } from '@/stores/commands'
import { formatCount } from '@/sql/quantities'
import { relationId, type Relation } from '@/models/relations/relation'
import { KEYS } from '@/models/text/shortcuts'
import type { MasterDetail } from '@/stores/master-detail'
import EditToolbar from '@/components/table-pane/EditToolbar.vue'
import GridPane from '@/components/table-pane/GridPane.vue'
import NoDetails from './NoDetails.vue'

const { unit } = defineProps<{ unit: MasterDetail; toolbar?: HTMLElement | null }>()
const emit = defineEmits<{ drill: [] }>()

const AddRelationDialog = defineAsyncComponent(
  () => import('@/components/relations/AddRelationDialog.vue'),
)

const { referrers, stale } = useReferringRows(() => unit.master)
// A quick count replaces the last master's without a flicker; a slow one does not leave it standing.
const longStale = refDebounced(stale, 400)
const grid = useTemplateRef('grid')
const addingRelation = ref(false)

/** The chosen tab counts its new rows too. The others count what is stored. */
function countOf(relation: Relation): string | undefined {
  const id = relationId(relation)
  const shown = id === chosenId.value ? unit.detail?.model : undefined
  if (shown?.extent.state === 'complete')
    return formatCount(shown.storedRowCount + shown.newRowCount)
  if (stale.value && longStale.value) return undefined
  return formatCount(referrers.value.find((other) => relationId(other.relation) === id)?.count ?? 0)
}

const chosenId = computed(() => (unit.relation ? relationId(unit.relation) : ''))
/** The chosen tab stays under any master, and so does one that has rows to show. */
const isOffered = (relation: Relation): boolean =>
  unit.fits(relation) ||
  relationId(relation) === chosenId.value ||
  referrers.value.some(
    (each) => each.count > 0 && !stale.value && relationId(each.relation) === relationId(relation),
  )
const tabs = computed(() =>
  unit.relations.filter(isOffered).map((relation) => ({
    id: relationId(relation),
    label: childLabel(relation, unit.relations),
    badge: countOf(relation),
  })),
)
const leadsOn = computed(() => {
  const table = unit.detail?.model.table
  return table !== undefined && unit.master.model.relations.of(table).children.length > 0
})
/** A row that is only offered is none yet. */
const hasMaster = computed(
  () => (unit.master.record(unit.master.current.row)?.state ?? 'new') !== 'new',
)
const canDrill = computed(() => leadsOn.value && (unit.detail?.model.rowCount ?? 0) > 0)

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
</script>

<template>
  <template v-if="unit.detail">
    <div class="toolbar detail-bar">
      <UiTabs
        :model-value="chosenId"
        :label="`Details of ${unit.master.model.name}`"
        :tabs
        @update:model-value="unit.choose"
      />
      <EditToolbar class="inline" :table="unit.detail" :submit-in="toolbar" />
      <span class="spacer" />
      <UiButton
        v-if="leadsOn"
        variant="ghost"
        :icon="CornerRightDown"
        :title="`Make the current row of ${unit.detail.model.name} the master`"
        :aria-disabled="!canDrill"
        @click="canDrill && emit('drill')"
      >
        Drill down
      </UiButton>
      <UiIconButton :icon="Link2" label="Add a relation" @click="addingRelation = true" />
    </div>
    <GridPane
      v-if="unit.isLinked !== false && !(unit.wrongMaster && unit.detail.model.rowCount === 0)"
      :key="unit.detail.$id"
      ref="grid"
      :table="unit.detail"
      compact
    />
    <EmptyState
      v-else
      :icon="ListTree"
      title="No details to show"
      :message="
        unit.wrongMaster
          ? unit.wrongMaster
          : !hasMaster
            ? `Rows of ${unit.detail.model.name} appear here under their record of ${unit.master.model.name}.`
            : `This record's ${unit.relation?.parentColumns.join(', ')} is NULL, so no row can refer to it.`
      "
    />
  </template>
  <template v-else-if="unit.master.model.table">
    <Teleport :to="toolbar" :disabled="!toolbar">
      <EditToolbar class="inline" :table="unit.master" />
    </Teleport>
    <NoDetails :model="unit.master.model" @add-relation="addingRelation = true" />
  </template>
  <AddRelationDialog
    v-if="addingRelation"
    :connection="unit.master.model.connection"
    :parent="unit.master.model.table"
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
