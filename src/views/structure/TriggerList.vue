<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import CodeBlock from '@/components/ui/CodeBlock.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { useObserved } from '@/composables/use-observed'
import { parseTrigger } from '@/sql/ddl/parse-create'
import type { TableInfo } from '@/sql/schema'
import { canDesign, useDesignerStore } from '@/stores/designer'
import ObjectButtons from './ObjectButtons.vue'

const { connection, info } = defineProps<{ connection: Connection; info: TableInfo }>()

const designer = useDesignerStore()
const observed = useObserved(() => connection)
const triggers = computed(() =>
  observed.value.objects
    .filter(({ kind, schema }) => kind === 'trigger' && [info.schema, 'temp'].includes(schema))
    .filter(({ name, sql }) => info.triggers.some((each) => each.name === name && each.sql === sql))
    .map((object) => ({ object, ...parseTrigger(object.sql) })),
)
</script>

<template>
  <div class="sheet-section">
    <div class="sheet-heading">
      <h2>Triggers</h2>
      <span v-if="triggers.length === 0" class="muted">None</span>
      <span class="spacer" />
      <UiButton
        size="small"
        :icon="Plus"
        :disabled="!canDesign(observed)"
        @click="designer.edit(connection, { kind: 'trigger', table: info })"
      >
        Add trigger
      </UiButton>
    </div>
    <ul v-if="triggers.length > 0" class="sheet-frame sheet-list">
      <li v-for="{ object, timing, event } in triggers" :key="object.schema + object.name">
        <details>
          <summary>
            {{ object.name }} <span class="badge">{{ `${timing} ${event}`.toLowerCase() }}</span>
          </summary>
          <CodeBlock :code="object.sql" :label="`SQL of ${object.name}`" />
        </details>
        <ObjectButtons :connection="connection" :object="object" />
      </li>
    </ul>
  </div>
</template>

<style scoped>
li {
  padding-block: 1px;
}

details {
  flex: 1;
  min-width: 0;
}

summary {
  font-weight: 500;
  line-height: var(--control-height);
  overflow-wrap: anywhere;
}

.badge {
  margin-left: var(--space-1);
}

.code-block {
  margin-block: var(--space-1) var(--space-2);
}
</style>
