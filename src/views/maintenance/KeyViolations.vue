<script setup lang="ts">
import { ref, shallowRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import PageButtons from '@/components/ui/PageButtons.vue'
import OffendingRows from '@/components/values/OffendingRows.vue'
import { useJob } from '@/composables/use-job'
import { plural } from '@/sql/quantities'
import type { KeyCheck, Offenders } from '@/sql/protocol/structure'
import { useWorkspaceStore } from '@/stores/workspace'

const { connection, check, open } = defineProps<{
  connection: Connection
  check: KeyCheck
  open: boolean
}>()

const PAGE_ROWS = 25

const workspace = useWorkspaceStore()
const job = useJob()
const expanded = ref(open)
const offset = ref(0)
const offenders = shallowRef<Offenders>()

watch(
  [expanded, offset],
  async () => {
    if (!expanded.value || check.problem) return
    const page = { key: check.key, offset: offset.value, limit: PAGE_ROWS }
    const read = await job.run((options) =>
      connection.request('structure.violations', page, options),
    )
    offenders.value = read ?? offenders.value
  },
  { immediate: true },
)
</script>

<template>
  <details :open="expanded" @toggle="expanded = ($event.target as HTMLDetailsElement).open">
    <summary>
      <strong>{{ check.key.child.name }}</strong>
      <template v-if="check.key.columns.length > 0">
        ({{ check.key.columns.join(', ') }}) → {{ check.key.parent.name }}
      </template>
      <span class="badge">
        {{
          check.problem
            ? 'cannot be checked'
            : `${plural(check.violations, 'row')} without a parent`
        }}
      </span>
    </summary>
    <div class="sheet-section">
      <p v-if="check.problem">{{ check.problem }}</p>
      <ErrorAlert :error="job.error" title="Could not read the rows" />
      <JobProgress :job="job" label="Reading the rows" />
      <template v-if="offenders">
        <OffendingRows
          :connection
          :offenders="offenders"
          paged
          @open="workspace.openTable(check.key.child, { match: $event })"
        />
        <PageButtons v-model="offset" :size="PAGE_ROWS" :total="check.violations" />
      </template>
    </div>
  </details>
</template>

<style scoped>
summary {
  line-height: var(--control-height);
}
</style>
