<script setup lang="ts">
import { BrushCleaning } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { useJob } from '@/composables/use-job'
import { useObserved } from '@/composables/use-observed'
import { formatBytes } from '@/sql/quantities'
import { useCommands } from '@/stores/commands'
import { canDesign } from '@/stores/designer'
import { settleForUpkeep } from '@/stores/settle-for-upkeep'
import ToolSection from './ToolSection.vue'
import ToolVerdict from './ToolVerdict.vue'

const { connection } = defineProps<{ connection: Connection }>()

const observed = useObserved(() => connection)
const disabled = computed(() => !canDesign(observed.value))
const job = useJob()
const outcome = shallowRef<string>()

async function vacuum(): Promise<void> {
  outcome.value = undefined
  outcome.value = await job.run(async (options) => {
    if (!(await settleForUpkeep(connection, 'vacuum the database', options.signal))) return
    const sizes = await connection.request('structure.vacuum', undefined, options)
    const [before, after] = [sizes.bytesBefore, sizes.bytesAfter].map(formatBytes)
    return before === after
      ? `Vacuumed. The file is still ${after}.`
      : `Vacuumed. The file went from ${before} to ${after}.`
  })
}

async function analyze(): Promise<void> {
  outcome.value = undefined
  outcome.value = await job.run(async (options) => {
    await connection.whenCopied(options.signal)
    await connection.request('structure.analyze', undefined, options)
    return 'Analyzed. The statistics are in sqlite_stat1.'
  })
}

useCommands(() => [
  { label: 'Vacuum', disabled: disabled.value, run: vacuum },
  { label: 'Analyze', disabled: disabled.value, run: analyze },
])
</script>

<template>
  <ToolSection
    title="Tidy up"
    summary="Vacuum rewrites the file without its free space, and may renumber rowids. Analyze gathers statistics for the query planner."
    failure="Could not tidy the database"
    :icon="BrushCleaning"
    :job="job"
  >
    <template #actions>
      <span v-if="disabled" class="badge">Read-only</span>
      <UiButton :disabled="disabled" @click="analyze">Analyze</UiButton>
      <UiButton :disabled="disabled" @click="vacuum">Vacuum</UiButton>
    </template>
    <ToolVerdict v-if="outcome" good>{{ outcome }}</ToolVerdict>
  </ToolSection>
</template>
