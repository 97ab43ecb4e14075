<script setup lang="ts">
import { ShieldCheck } from '@lucide/vue'
import { shallowRef } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { useFreshness } from '@/composables/use-freshness'
import { useJob } from '@/composables/use-job'
import { plural } from '@/sql/quantities'
import { useCommands } from '@/stores/commands'
import ToolSection from './ToolSection.vue'
import ToolVerdict from './ToolVerdict.vue'

const { connection } = defineProps<{ connection: Connection }>()

/** SQLite stops at this many. */
const MAX_FINDINGS = 100

const job = useJob()
const findings = shallowRef<readonly string[]>()

async function check(quick: boolean): Promise<void> {
  findings.value = undefined
  findings.value = await job.run(async (options) => {
    await connection.whenCopied(options.signal)
    return connection.request('structure.checkIntegrity', { quick }, options)
  })
}

useFreshness(
  () => connection,
  () => (findings.value = undefined),
)
useCommands(() => [{ label: 'Check integrity', run: () => check(false) }])
</script>

<template>
  <ToolSection
    title="Integrity"
    summary="Reads every page, row and index for damage. A quick check does not match indexes to rows."
    failure="Could not check the database"
    :icon="ShieldCheck"
    :job="job"
  >
    <template #actions>
      <UiButton @click="check(true)">Quick check</UiButton>
      <UiButton @click="check(false)">Check integrity</UiButton>
    </template>
    <ToolVerdict v-if="findings?.length === 0" good>No damage found.</ToolVerdict>
    <template v-else-if="findings">
      <ToolVerdict :good="false">
        {{ plural(findings.length, 'finding')
        }}{{ findings.length >= MAX_FINDINGS ? ' or more' : '' }}.
      </ToolVerdict>
      <ul class="sheet-frame mono" tabindex="0" aria-label="Findings">
        <li v-for="finding in findings" :key="finding">{{ finding }}</li>
      </ul>
    </template>
  </ToolSection>
</template>

<style scoped>
ul {
  max-height: 240px;
  margin: 0;
  padding: var(--space-2) var(--space-3);
  list-style: none;
}
</style>
