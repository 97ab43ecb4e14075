<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watchEffect } from 'vue'
import type { Connection } from '@/client/connection'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { formatCount, plural } from '@/sql/quantities'
import { useJob } from '@/composables/use-job'
import { tableId, type TableRef } from '@/sql/schema'
import { usePendingStore, type ReviewEntry as Entry } from '@/stores/pending'
import ReviewEntry from './ReviewEntry.vue'

/** Without `tables`, it lists the changes to all of them. */
const { connection, tables } = defineProps<{
  connection: Connection
  tables?: readonly TableRef[]
}>()
const emit = defineEmits<{ close: []; submit: [] }>()

const PAGE = 50

const pending = usePendingStore(connection)
const list = useTemplateRef('list')
const job = useJob()
const entries = shallowRef<readonly Entry[]>()
const limit = ref(PAGE)
const unlisted = computed(() => (entries.value?.length ?? 0) - limit.value)

watchEffect(async () => {
  const review = pending.review(tables)
  entries.value = (await job.run(() => review)) ?? entries.value
})

async function revert({ table, rowId }: Entry): Promise<void> {
  // The button is about to go.
  list.value?.focus({ preventScroll: true })
  await pending.revertRow(table, rowId)
}

function submit(): void {
  emit('close')
  emit('submit')
}
</script>

<template>
  <UiDialog
    title="Pending changes"
    description="Nothing is written until you submit. Then all of it is, or none."
    size="large"
    @close="emit('close')"
  >
    <ErrorAlert :error="job.error" title="Could not list the changes" />
    <JobProgress :job="job" label="Listing the changes" />
    <ul ref="list" tabindex="-1" aria-label="Changed rows">
      <ReviewEntry
        v-for="entry in entries?.slice(0, limit)"
        :key="tableId(entry.table) + entry.rowId"
        :connection
        :entry="entry"
        :failure="pending.failureOf(entry.table, entry.rowId)?.reason"
        @revert="revert(entry)"
      />
    </ul>
    <p v-if="entries?.length === 0" class="muted">No changes are pending.</p>
    <UiButton v-if="unlisted > 0" @click="limit += PAGE">
      Show {{ Math.min(PAGE, unlisted) }} more of {{ formatCount(unlisted) }}
    </UiButton>
    <template #footer>
      <UiButton @click="emit('close')">Keep editing</UiButton>
      <UiButton v-if="entries?.length" variant="primary" @click="submit">
        Submit {{ plural(entries.filter(({ isImplied }) => !isImplied).length, 'change') }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  outline: none;
  list-style: none;
}
</style>
