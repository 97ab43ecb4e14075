<script setup lang="ts">
import { Link2 } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { useFreshness } from '@/composables/use-freshness'
import { useJob } from '@/composables/use-job'
import { plural } from '@/sql/quantities'
import type { KeyCheck } from '@/sql/protocol/structure'
import { useCommands } from '@/stores/commands'
import KeyViolations from './KeyViolations.vue'
import ToolSection from './ToolSection.vue'
import ToolVerdict from './ToolVerdict.vue'

const { connection } = defineProps<{ connection: Connection }>()

const job = useJob()
const checks = shallowRef<readonly KeyCheck[]>()
const outdated = shallowRef(false)
const failed = computed(() => checks.value?.filter((each) => each.problem ?? each.violations) ?? [])

const verdict = computed(() => {
  const keys = plural(checks.value?.length ?? 0, 'foreign key')
  if (checks.value?.length === 0) return 'This database declares no foreign keys.'
  if (failed.value.length === 0) return `Every row has its parent, across ${keys}.`
  return `${failed.value.length} of ${keys} ${failed.value.length === 1 ? 'fails' : 'fail'}.`
})

async function check(): Promise<void> {
  checks.value = undefined
  checks.value = await job.run(async (options) => {
    await connection.whenCopied(options.signal)
    return connection.request('structure.checkKeys', undefined, options)
  })
  outdated.value = false
}

// The list stays, since the user is likely working through it.
useFreshness(
  () => connection,
  () => (outdated.value = true),
)
useCommands(() => [{ label: 'Check foreign keys', run: check }])
</script>

<template>
  <ToolSection
    title="Foreign keys"
    summary="Finds rows whose parent is missing, one key at a time."
    failure="Could not check the foreign keys"
    :icon="Link2"
    :job="job"
  >
    <template #actions><UiButton @click="check">Check foreign keys</UiButton></template>
    <ToolVerdict v-if="checks" :good="failed.length === 0">
      {{ verdict }} <span v-if="outdated" class="muted">The database has changed since.</span>
    </ToolVerdict>
    <KeyViolations
      v-for="(each, index) in failed"
      :key="index"
      :connection="connection"
      :check="each"
      :open="index === 0"
    />
  </ToolSection>
</template>
