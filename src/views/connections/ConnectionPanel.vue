<script setup lang="ts">
import { Check, Minus } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import type { OpenDatabase } from '@/client/registry/open-database'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import JobProgress from '@/components/ui/JobProgress.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import { useJob } from '@/composables/use-job'
import { attempt } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import { useRegistry } from '@/stores/connections'
import { onDatabase } from '@/stores/load-connection-actions'
import { connectionFacts } from './connection-facts'
import { featuresOf } from './features'

const { database } = defineProps<{ database: OpenDatabase }>()
const emit = defineEmits<{ close: [] }>()

const registry = useRegistry()
const connection = useObserved(database.connection)
const state = computed(() => connection.value.state)
const mode = computed(() => registry.value.find(database.id)?.mode)

const job = useJob()
const facts = shallowRef<Awaited<ReturnType<typeof connectionFacts>>>()
watch(
  mode,
  async () => (facts.value = await job.run((options) => connectionFacts(database, options))),
  { immediate: true },
)

const features = computed(() => featuresOf(state.value))

const canSwitchReadOnly = computed(
  () =>
    (mode.value === 'stored' || mode.value === 'memory') &&
    !database.entry.checksums &&
    !state.value.schemaFault,
)

/** The box shows what the engine says, so it goes back if the switch is refused. */
async function flip(event: Event, work: Promise<unknown>, now: () => boolean): Promise<void> {
  await work
  ;(event.target as HTMLInputElement).checked = now()
}

function switchForeignKeys(event: Event): Promise<void> {
  const work = attempt('Could not switch foreign keys', () =>
    database.connection.request('connection.setForeignKeys', !state.value.foreignKeys),
  )
  return flip(event, work, () => state.value.foreignKeys)
}

function switchReadOnly(event: Event): Promise<void> {
  const work = onDatabase(`Could not reopen ${database.entry.name}`, ({ toggleReadOnly }) =>
    toggleReadOnly(database),
  )
  return flip(event, work, () => state.value.readOnly)
}
</script>

<template>
  <UiDialog title="Connection details" :description="database.entry.name" @close="emit('close')">
    <JobProgress :job="job" label="Waiting for the database" />
    <ErrorAlert :error="job.error" title="Could not read the details" />
    <dl v-if="facts">
      <template v-for="[label, value] in facts" :key="label">
        <dt class="muted">{{ label }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
    <section>
      <h3>Settings</h3>
      <label>
        <input
          type="checkbox"
          :checked="state.foreignKeys"
          :disabled="state.inTransaction"
          @change="switchForeignKeys"
        />
        Enforce foreign keys
        <span v-if="state.inTransaction" class="muted">(fixed while a transaction is open)</span>
      </label>
      <label>
        <input
          type="checkbox"
          :checked="state.readOnly"
          :disabled="!canSwitchReadOnly"
          @change="switchReadOnly"
        />
        Read-only
      </label>
    </section>
    <section>
      <h3>Driver features</h3>
      <ul class="present">
        <li v-for="{ label } in features.filter((each) => !each.without)" :key="label">
          <Check :size="13" />{{ label }}
        </li>
      </ul>
      <ul>
        <li v-for="{ label, without } in features.filter((each) => each.without)" :key="label">
          <Minus :size="13" />
          <span>
            No {{ label.toLowerCase() }}. <span class="muted">{{ without }}</span>
          </span>
        </li>
      </ul>
    </section>
  </UiDialog>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: max-content minmax(0, 1fr);
  gap: 5px var(--space-5);
  overflow-wrap: anywhere;
}

section {
  display: grid;
  gap: var(--space-1);
  padding-top: var(--space-3);
  border-top: 1px solid var(--border);
}

ul {
  display: grid;
  gap: var(--space-1) var(--space-3);
  margin: 0;
  padding: 0;
}

ul.present {
  grid-template-columns: repeat(auto-fill, minmax(160px, 1fr));
}

li {
  display: flex;
  gap: 6px;
}

li > .lucide {
  margin-top: 3px;
  color: var(--text-muted);
}

.present .lucide {
  color: var(--accent-text);
}
</style>
