<script setup lang="ts">
import { ArrowRight, Undo2 } from '@lucide/vue'
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import CodeBlock from '@/components/ui/CodeBlock.vue'
import UiButton from '@/components/ui/UiButton.vue'
import ValueText from '@/components/values/ValueText.vue'
import { valueLabel } from '@/models/chart/labels'
import type { ReviewEntry } from '@/stores/pending'
import { useTableFormats } from '@/stores/use-table-formats'

const { connection, entry } = defineProps<{
  connection: Connection
  entry: ReviewEntry
  failure?: string
}>()
const emit = defineEmits<{ revert: [] }>()

const KINDS = { insert: '* New', update: 'Changed', delete: '! Deleted' }

const formatOf = useTableFormats(connection, () => entry.table)
const label = computed(
  () =>
    entry.key
      .map(({ column, value }) => `${column} ${valueLabel(value, 60, formatOf(column))}`)
      .join(', ') || 'New row',
)

/** The first few values are enough to know a deleted row by. */
const cells = computed(() => (entry.kind === 'delete' ? entry.cells.slice(0, 4) : entry.cells))
</script>

<template>
  <li class="review-entry">
    <div class="heading">
      <span class="badge" :class="entry.kind">{{ KINDS[entry.kind] }}</span>
      <strong class="truncate">{{ entry.table.name }}</strong>
      <span class="muted truncate">{{ label }}</span>
      <span class="spacer" />
      <UiButton
        v-if="!entry.isImplied"
        variant="ghost"
        size="small"
        :icon="Undo2"
        @click="emit('revert')"
      >
        Revert<span class="visually-hidden"> {{ entry.table.name }} {{ label }}</span>
      </UiButton>
    </div>
    <p v-if="failure" class="failure">{{ failure }}</p>
    <p v-if="entry.note && entry.note !== failure" class="muted">{{ entry.note }}</p>
    <dl v-if="cells.length > 0">
      <template v-for="cell in cells" :key="cell.column">
        <dt class="muted truncate">{{ cell.column }}</dt>
        <dd>
          <del v-if="cell.old !== undefined"
            ><ValueText :value="cell.old" :format="formatOf(cell.column)"
          /></del>
          <ArrowRight
            v-if="entry.kind === 'update'"
            :size="13"
            role="img"
            aria-label="becomes"
            :aria-hidden="false"
          />
          <ins v-if="cell.new !== undefined"
            ><ValueText :value="cell.new" :format="formatOf(cell.column)"
          /></ins>
        </dd>
      </template>
    </dl>
    <CodeBlock :code="entry.sql" />
  </li>
</template>

<style scoped>
.review-entry {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-2);
  padding-block: var(--space-3);
}

.review-entry + .review-entry {
  border-top: 1px solid var(--border);
}

.heading {
  display: flex;
  align-items: center;
  gap: var(--space-2);
}

.insert {
  background: var(--new-bg);
  color: var(--new);
}

.update {
  background: var(--changed-bg);
  color: var(--changed);
}

.delete {
  background: var(--deleted-bg);
  color: var(--deleted);
}

.failure {
  color: var(--danger);
}

dl {
  display: grid;
  grid-template-columns: minmax(70px, 22%) minmax(0, 1fr);
  gap: var(--space-1) var(--space-3);
}

dd > svg {
  margin-inline: 6px;
  color: var(--text-muted);
  vertical-align: -2px;
}

del {
  color: var(--text-muted);
}

ins {
  font-weight: 500;
  text-decoration: none;
}
</style>
