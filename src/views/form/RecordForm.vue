<script setup lang="ts">
import ReferringRows from '@/components/relations/ReferringRows.vue'
import TabStatus from '@/components/ui/TabStatus.vue'
import type { TableStore } from '@/stores/table'
import { useWorkspaceStore } from '@/stores/workspace'
import FetchNotices from '@/components/table-pane/FetchNotices.vue'
import GridStatus from '@/components/table-pane/GridStatus.vue'
import RecordFields from '@/components/record/RecordFields.vue'
import RecordNavigator from '@/components/record/RecordNavigator.vue'

defineProps<{ table: TableStore }>()

const workspace = useWorkspaceStore()
</script>

<template>
  <div class="record-form">
    <RecordNavigator :table searchable />
    <FetchNotices :model="table.model" cancellable />
    <RecordFields class="sheet" :table>
      <ReferringRows
        :table
        @follow="(child, match) => workspace.openTable(child, { view: 'grid', match })"
      />
    </RecordFields>
    <TabStatus><GridStatus :table :selection="undefined" /></TabStatus>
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
