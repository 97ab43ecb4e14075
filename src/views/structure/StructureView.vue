<script setup lang="ts">
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import CodeBlock from '@/components/ui/CodeBlock.vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useObserved } from '@/composables/use-observed'
import { useTableInfo } from '@/composables/use-table-info'
import { tableId, type TableRef } from '@/sql/schema'
import { objectActions } from '@/stores/designer'
import TableStructure from './TableStructure.vue'
import '@/styles/sheet.css'

const { connection, table } = defineProps<{ connection: Connection; table: TableRef }>()

const observed = useObserved(() => connection)
const { info, job } = useTableInfo(
  () => connection,
  () => table,
)
const object = computed(() =>
  observed.value.objects.find(
    (each) => each.kind !== 'trigger' && tableId(each) === tableId(table),
  ),
)
</script>

<template>
  <TableStructure v-if="info" :connection="connection" :info="info" :object="object" />
  <div v-else-if="job.error" class="sheet">
    <ErrorAlert :error="job.error" :title="`Could not read the columns of ${table.name}`" />
    <div v-if="object" class="sheet-section">
      <div class="sheet-heading">
        <h2>Definition</h2>
        <span class="spacer" />
        <UiButton
          v-for="action in objectActions(connection, object)"
          :key="action.label"
          size="small"
          :variant="action.danger ? 'danger' : 'default'"
          :disabled="action.disabled"
          @click="action.run()"
        >
          {{ action.label }}
        </UiButton>
      </div>
      <CodeBlock :code="object.sql" label="CREATE statement" />
    </div>
  </div>
  <EmptyState v-else title="Reading the structure…" />
</template>
