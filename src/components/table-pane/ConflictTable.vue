<script setup lang="ts">
import type { Connection } from '@/client/connection'
import ValueText from '@/components/values/ValueText.vue'
import type { Conflict } from '@/sql/protocol/edits'
import type { TableRef } from '@/sql/schema'
import { useTableFormats } from '@/stores/use-table-formats'

const { connection, table } = defineProps<{
  connection: Connection
  table?: TableRef
  conflict: Conflict
}>()

const formatOf = useTableFormats(connection, () => table)
</script>

<template>
  <div class="conflict" role="group" tabindex="0" aria-label="Conflicting values">
    <table>
      <thead>
        <tr>
          <th scope="col">Column</th>
          <th scope="col">Was</th>
          <th scope="col">In the database now</th>
          <th scope="col">Mine</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="cell in conflict.cells" :key="cell.column">
          <td class="muted">{{ cell.column }}</td>
          <td><ValueText :value="cell.original" :format="formatOf(cell.column)" /></td>
          <td><ValueText :value="cell.theirs" :format="formatOf(cell.column)" /></td>
          <td>
            <ValueText
              v-if="cell.mine !== undefined"
              :value="cell.mine"
              :format="formatOf(cell.column)"
            /><span v-else class="muted">not edited</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.conflict {
  max-height: 160px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
