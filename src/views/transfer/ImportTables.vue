<script setup lang="ts">
import { computed } from 'vue'
import type { TableOutline } from '@/sql/protocol/transfer'
import { formatCount } from '@/sql/quantities'
import type { ImportDraft } from './use-import-draft'

/** The tables of another program's database, each of which can be left out. */
const { draft, tables } = defineProps<{ draft: ImportDraft; tables: readonly TableOutline[] }>()

const omitted = computed(() => draft.choices.settings?.omittedTables ?? [])

function toggle(name: string): void {
  const others = omitted.value.filter((each) => each !== name)
  draft.set({ omittedTables: omitted.value.includes(name) ? others : [...others, name] })
}

function toggleAll(): void {
  draft.set({ omittedTables: omitted.value.length > 0 ? [] : tables.map(({ name }) => name) })
}
</script>

<template>
  <div class="tables" role="group" aria-label="Tables">
    <table>
      <thead>
        <tr>
          <th class="name">
            <label>
              <input
                type="checkbox"
                aria-label="Include every table"
                :checked="omitted.length === 0"
                :indeterminate="omitted.length > 0 && omitted.length < tables.length"
                @change="toggleAll"
              />
              Table
            </label>
          </th>
          <th class="number">Rows</th>
          <th class="key">Key</th>
          <th class="parents">Refers to</th>
          <th>Columns</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{ name, rowCount, key, parents, columns } in tables"
          :key="name"
          :class="{ muted: omitted.includes(name) }"
        >
          <td>
            <label>
              <input type="checkbox" :checked="!omitted.includes(name)" @change="toggle(name)" />
              <span class="truncate" :title="name">{{ name }}</span>
            </label>
          </td>
          <td class="number">{{ formatCount(rowCount) }}</td>
          <td class="truncate" :title="key.join(', ')">{{ key.join(', ') }}</td>
          <td class="truncate" :title="parents.join(', ')">{{ parents.join(', ') }}</td>
          <td class="truncate muted" :title="columns.join(', ')">{{ columns.join(', ') }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.tables {
  max-height: 340px;
  overflow: auto;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--bg);
}

table {
  min-width: 600px;
  border-collapse: separate;
  border-spacing: 0;
  table-layout: fixed;
}

th {
  position: sticky;
  top: 0;
  background: var(--bg-subtle);
}

th.name {
  width: 24%;
}

th.number {
  width: 88px;
}

th:is(.key, .parents) {
  width: 18%;
}

.number {
  padding-right: var(--space-4);
}

label {
  display: flex;
}

tr:last-child > td {
  border-bottom: 0;
}
</style>
