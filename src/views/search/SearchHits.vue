<script setup lang="ts">
import { Table2 } from '@lucide/vue'
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import { plural } from '@/sql/quantities'
import { valueLabel } from '@/models/chart/labels'
import type { TableHits } from '@/models/query/value-search'
import { qualifiedName } from '@/models/schema/tree'
import { isolated } from '@/models/text/direction'
import { asShown } from '@/sql/column-formats/as-shown'
import type { SearchHit } from '@/sql/protocol/query'
import { useTableFormats } from '@/stores/use-table-formats'
import { useWorkspaceStore } from '@/stores/workspace'

const { connection, found } = defineProps<{ connection: Connection; found: TableHits }>()

const workspace = useWorkspaceStore()
const formatOf = useTableFormats(connection, () => found.table)
const name = computed(() => qualifiedName(found.table))

function keyOf({ match }: SearchHit): string {
  return match
    .map(({ column, value }) => `${column} ${isolated(valueLabel(value, 24, formatOf(column)))}`)
    .join(', ')
}

/** The value as its column shows it, where that is not how it is stored. */
function shown({ column, value = null }: SearchHit['cells'][number]): string | undefined {
  const text = asShown(value, formatOf(column))
  return text === value ? undefined : valueLabel(text)
}
</script>

<template>
  <section>
    <h2>
      <Table2 class="muted" />
      <span class="truncate">{{ name }}</span>
      <span v-if="found.hits.length > 0" class="muted count">
        {{ found.more ? 'the first' : '' }} {{ plural(found.hits.length, 'row') }}
      </span>
    </h2>
    <p v-if="found.problem" class="problem muted">Could not be searched: {{ found.problem }}</p>
    <ul>
      <li v-for="(hit, position) in found.hits" :key="position">
        <button @click="workspace.openTable(found.table, { match: hit.match })">
          <span class="key muted truncate">{{ keyOf(hit) }}</span>
          <span class="truncate spacer">
            <span v-for="cell in hit.cells.slice(0, 5)" :key="cell.column" class="cell">
              <span class="badge">{{ cell.column }}</span>{{ ' '
              }}<mark v-if="!cell.found">{{ shown(cell) ?? cell.before }}</mark>
              <template v-else
                ><span class="excerpt" dir="auto"
                  >{{ cell.before }}<mark>{{ cell.found }}</mark
                  >{{ cell.after }}</span
                ><span v-if="shown(cell)" class="muted"> ({{ shown(cell) }})</span></template
              >
            </span>
          </span>
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
h2 {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 32px;
  padding-inline: var(--space-3);
  border-bottom: 1px solid var(--border);
  background: var(--bg-subtle);
  font-size: var(--text-md);
}

.count {
  flex: none;
  font-size: var(--text-sm);
  font-weight: 400;
}

ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

button,
.problem {
  display: flex;
  align-items: center;
  gap: var(--space-3);
  width: 100%;
  min-height: var(--row-height);
  padding-inline: var(--space-3);
  border-bottom: 1px solid var(--border);
  text-align: start;
}

button:hover {
  background: var(--bg-hover);
}

.key {
  flex: 0 0 min(160px, 28%);
  font-size: var(--text-sm);
}

.excerpt {
  display: inline-block;
  max-width: 100%;
  overflow: clip;
  text-overflow: ellipsis;
}

.cell {
  margin-right: var(--space-4);
}
</style>
