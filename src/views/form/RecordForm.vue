<script setup lang="ts">
import ReferringRows from '@/components/relations/ReferringRows.vue'
import TabStatus from '@/components/ui/TabStatus.vue'
import type { Model } from '@/models/rows/model'
import { useWorkspaceStore } from '@/stores/workspace'
import FetchNotices from '@/components/table-pane/FetchNotices.vue'
import GridStatus from '@/components/table-pane/GridStatus.vue'
import { useRowActions } from '@/components/table-pane/use-row-actions'
import RecordFields from '@/components/record/RecordFields.vue'
import RecordNavigator from '@/components/record/RecordNavigator.vue'

const { model } = defineProps<{ model: Model }>()

const workspace = useWorkspaceStore()
const actions = useRowActions(() => model)
</script>

<template>
  <div class="record-form">
    <RecordNavigator :model searchable @add="actions.add" />
    <FetchNotices :model cancellable />
    <RecordFields class="sheet" :model @add="actions.add">
      <ReferringRows
        :model
        @follow="(table, match) => workspace.openTable(table, { view: 'grid', match })"
      />
    </RecordFields>
    <TabStatus><GridStatus :model :selection="undefined" /></TabStatus>
  </div>
</template>

<style scoped>
.record-form {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

/* A sheet of readable width in the middle, with the scrollbar at the pane's edge. */
.record-form .sheet {
  --field-width: 320px;

  padding: var(--space-5) max(var(--space-4), 50% - 430px);
}
</style>
