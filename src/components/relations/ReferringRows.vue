<script setup lang="ts">
import { ArrowUpRight } from '@lucide/vue'
import { computed } from 'vue'
import { plural } from '@/sql/quantities'
import { attempt } from '@/stores/notices'
import { childMatch } from '@/models/relations/navigation'
import type { Relation } from '@/models/relations/relation'
import type { Match } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import type { TableStore } from '@/stores/table'
import ErrorAlert from '../ui/ErrorAlert.vue'
import { childLabel, useReferringRows } from './use-referring-rows'

/** The rows that refer to the current row. Nothing is shown for a table with no children. */
const { table } = defineProps<{ table: TableStore }>()
const emit = defineEmits<{ follow: [table: TableRef, match: Match] }>()

const { referrers, stale, error } = useReferringRows(() => table)
const relations = computed(() => referrers.value.map(({ relation }) => relation))

async function follow(relation: Relation): Promise<void> {
  const match = await attempt(`Could not open ${relation.child.name}`, () =>
    childMatch(table.model, table.current.row, relation),
  )
  if (match) emit('follow', relation.child, match)
}
</script>

<template>
  <div v-if="referrers.length > 0 || error" class="referring-rows">
    <p class="title muted">Rows that refer to this one</p>
    <ErrorAlert :error title="Could not count them" />
    <ul :aria-busy="stale">
      <li v-for="({ relation, count }, index) in referrers" :key="index">
        <button type="button" @click="follow(relation)">
          <span class="truncate spacer">{{ childLabel(relation, relations) }}</span>
          {{ ' ' }}<span class="muted count">{{ plural(count, 'row') }}</span>
          <ArrowUpRight class="muted" />
        </button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.title {
  margin-bottom: 6px;
  font-size: var(--text-sm);
  font-weight: 500;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(220px, 100%), 1fr));
  gap: var(--space-1) var(--space-4);
  margin: 0;
  padding: 0;
  list-style: none;
}

button {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  width: 100%;
  height: var(--row-height);
  padding-inline: var(--space-2) 6px;
  border-radius: var(--radius);
  background: var(--bg-hover);
  text-align: start;
}

button:hover {
  background: var(--bg-active);
}

.count {
  flex: none;
  font-variant-numeric: tabular-nums;
}

/* A quick count replaces the old one without a flicker; a slow one does not leave it standing. */
[aria-busy='true'] .count {
  visibility: hidden;
  transition: visibility 0s 400ms;
}
</style>
