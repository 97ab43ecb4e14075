<script setup lang="ts">
import { computed } from 'vue'
import type { ForeignKey, TableInfo } from '@/sql/schema'
import { useWorkspaceStore } from '@/stores/workspace'

const { info } = defineProps<{ info: TableInfo }>()

const workspace = useWorkspaceStore()
const references = computed(() => [
  ...info.foreignKeys.map((key) => ({ key, direction: 'Refers to', other: key.parent })),
  ...info.referencedBy.map((key) => ({ key, direction: 'Referred to by', other: key.child })),
])

function actionsOf({ onDelete, onUpdate }: ForeignKey): string {
  const actions = Object.entries({ delete: onDelete, update: onUpdate })
  return actions
    .flatMap(([event, action]) => (action === 'NO ACTION' ? [] : `on ${event} ${action}`))
    .join(', ')
    .toLowerCase()
}
</script>

<template>
  <div class="sheet-section">
    <div class="sheet-heading">
      <h2>References</h2>
      <span v-if="references.length === 0" class="muted">None, in or out</span>
    </div>
    <div v-if="references.length > 0" class="sheet-frame">
      <table>
        <tbody>
          <tr v-for="({ key, direction, other }, index) in references" :key="index">
            <td class="muted direction">{{ direction }}</td>
            <th scope="row">
              <button class="sheet-link" @click="workspace.openTable(other, { view: 'structure' })">
                {{ other.name }}
              </button>
            </th>
            <td class="mono">
              {{ key.child.name }} ({{ key.columns.join(', ') }}) → {{ key.parent.name }} ({{
                key.parentColumns.join(', ')
              }})
            </td>
            <td :class="key.malformed ? 'malformed' : 'muted'">
              {{ key.malformed ?? actionsOf(key) }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.direction {
  width: 1%;
  font-size: var(--text-sm);
  white-space: nowrap;
}

.malformed {
  color: var(--danger);
}
</style>
