<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import CodeBlock from '@/components/ui/CodeBlock.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import OffendingRows from '@/components/values/OffendingRows.vue'
import { describeChange } from '@/models/designer/describe-change'
import type { Match } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import type { ReviewRequest } from '@/stores/designer'
import { useDesignsStore } from '@/stores/designs'
import { useWorkspaceStore } from '@/stores/workspace'
import { useReview } from './use-review'

const { request } = defineProps<{ request: ReviewRequest }>()

const { job, review, refusal, apply } = useReview(request)
const { title, destructive } = describeChange(request.change)

const method = computed(() => {
  if (!review.value) return undefined
  if (!review.value.script) return 'There is nothing to change.'
  const rebuild =
    'The table is rebuilt: its rows are copied into a new one, which takes its place. '
  return `${review.value.rebuilds ? rebuild : ''}This SQL runs as one transaction, all or nothing.`
})
const blocked = computed(() => !review.value?.script || refusal.value?.overridable === false)

function openRow(table: TableRef, match: Match): void {
  request.finish(false)
  useDesignsStore(request.connection).putEditorAway()
  useWorkspaceStore().openTable(table, { match })
}
</script>

<template>
  <UiDialog :title="title" size="large" @close="request.finish(false)">
    <ErrorAlert :error="job.error" title="Nothing was changed" />
    <template v-if="refusal">
      <ErrorAlert :error="refusal.problems.join('\n')" title="Nothing was changed" />
      <OffendingRows
        v-for="(offenders, index) in refusal.offenders"
        :key="index"
        :connection="request.connection"
        :offenders="offenders"
        @open="openRow(offenders.table, $event)"
      />
    </template>
    <template v-if="review">
      <ul v-if="review.warnings.length + review.notes.length > 0" class="remarks">
        <li v-for="warning in review.warnings" :key="warning" class="warning">
          <TriangleAlert /><span>{{ warning }}</span>
        </li>
        <li v-for="note in review.notes" :key="note">
          <Info /><span>{{ note }}</span>
        </li>
      </ul>
      <p class="muted">{{ method }}</p>
      <CodeBlock v-if="review.script" class="script" :code="review.script" label="SQL to run" />
    </template>
    <p v-else-if="job.running" class="muted">Working out the SQL…</p>
    <template #footer>
      <JobProgress class="spacer" :job="job" :label="review ? 'Applying' : 'Reading the rows'" />
      <UiButton @click="request.finish(false)">Cancel</UiButton>
      <UiButton
        :variant="destructive || refusal?.overridable ? 'danger' : 'primary'"
        :aria-disabled="blocked || job.running"
        @click="blocked || apply()"
      >
        {{ refusal?.overridable ? 'Apply anyway' : 'Apply' }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.remarks {
  display: grid;
  gap: var(--space-1);
  margin: 0;
  padding: 0;
}

.remarks li {
  display: flex;
  gap: var(--space-2);
  padding: 6px var(--space-3);
  border-radius: var(--radius);
  background: var(--bg-inset);
  overflow-wrap: anywhere;
}

.remarks .lucide {
  margin-top: 2px;
}

.remarks .warning {
  background: var(--changed-bg);
}

.warning .lucide {
  color: var(--changed);
}

.script {
  max-height: 46vh;
}
</style>
