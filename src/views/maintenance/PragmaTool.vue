<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import { useObserved } from '@/composables/use-observed'
import { PRAGMAS } from '@/sql/maintenance/pragmas'
import { canDesign } from '@/stores/designer'
import ToolSection from './ToolSection.vue'
import { usePragmas } from './use-pragmas'

const { connection } = defineProps<{ connection: Connection }>()

const observed = useObserved(() => connection)
const { job, values, set } = usePragmas(() => connection)
</script>

<template>
  <ToolSection
    title="Pragmas"
    summary="Settings of the file, and of this connection until it is closed."
    failure="Could not change the setting"
    :icon="SlidersHorizontal"
    :job="job"
  >
    <dl v-if="values">
      <div v-for="({ scope, choices, explanation }, name) in PRAGMAS" :key="name">
        <dt class="mono">{{ name }}</dt>
        <dd class="value">
          <component
            :is="choices ? 'select' : 'input'"
            v-if="scope"
            :value="values[name]"
            :aria-label="name"
            :disabled="scope === 'file' && !canDesign(observed)"
            @change="set(name, $event.target.value)"
          >
            <option v-for="(label, value) in choices" :key="value" :value="value">
              {{ label }}
            </option>
          </component>
          <span v-else>{{ values[name] }}</span>
        </dd>
        <dd class="muted explanation">
          {{ explanation }} <span v-if="scope === 'connection'" class="badge">connection</span>
        </dd>
      </div>
    </dl>
  </ToolSection>
</template>

<style scoped>
dl > div {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0 var(--space-3);
  min-height: 35px;
  padding-block: var(--space-1);
  border-top: 1px solid var(--border);
}

dt {
  width: 140px;
}

.value,
.value > * {
  width: 120px;
}

.value > span {
  padding-left: 9px;
}

.explanation {
  flex: 1 1 260px;
}
</style>
