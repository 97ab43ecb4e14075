<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import PageButtons from '@/components/ui/PageButtons.vue'
import { useJob } from '@/composables/use-job'
import type { Compared } from '@/models/changes/comparing'
import { formatCount } from '@/sql/quantities'
import type { DifferenceKind, RowDifference, TableDifference } from '@/sql/protocol/structure'
import DifferenceMark from './DifferenceMark.vue'
import RowChanges from './RowChanges.vue'

const { result, table, open } = defineProps<{
  connection: Connection
  result: Compared
  table: TableDifference
  open: boolean
}>()

const PAGE_ROWS = 20

const job = useJob()
const expanded = ref(open)
const kind = ref<DifferenceKind | 'all'>('all')
const offset = ref(0)
const page = shallowRef<{ table: TableDifference; rows: readonly RowDifference[] }>()
const kinds = computed(() => (['added', 'changed', 'removed'] as const).filter((k) => table[k] > 0))
const total = computed(() =>
  kind.value === 'all' ? table.added + table.changed + table.removed : table[kind.value],
)

watch([kind, () => result], () => {
  offset.value = 0
  if (total.value === 0) kind.value = 'all'
})
watch(
  [expanded, kind, offset, () => result],
  async () => {
    if (!expanded.value) return
    const only = kind.value === 'all' ? undefined : kind.value
    const place = { comparison: result.id, table: table.id, offset: offset.value }
    const input = { ...place, kind: only, limit: PAGE_ROWS }
    const rows = await job.run((o) => result.comparer.request('structure.differences', input, o))
    if (rows) page.value = { table, rows }
  },
  { immediate: true },
)
</script>

<template>
  <details :open="expanded" @toggle="expanded = ($event.target as HTMLDetailsElement).open">
    <summary>
      <strong>{{ table.name }}</strong>
      <DifferenceMark v-for="each in kinds" :key="each" :kind="each">{{
        formatCount(table[each])
      }}</DifferenceMark>
    </summary>
    <ErrorAlert :error="job.error" title="Could not read the rows" />
    <RowChanges v-if="page" :connection :table="page.table" :rows="page.rows" />
    <div v-if="table.added + table.changed + table.removed > PAGE_ROWS" class="paging">
      <select v-if="kinds.length > 1" v-model="kind" :aria-label="`Rows of ${table.name} to show`">
        <option value="all">All rows</option>
        <option v-for="each in kinds" :key="each" :value="each">Only {{ each }}</option>
      </select>
      <PageButtons v-model="offset" class="spacer" :size="PAGE_ROWS" :total="total" />
    </div>
  </details>
</template>

<style scoped>
.paging {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2);
  padding: var(--space-1) var(--space-2);
  border-top: 1px solid var(--border);
}
</style>
