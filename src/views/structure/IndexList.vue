<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import UiButton from '@/components/ui/UiButton.vue'
import { useObserved } from '@/composables/use-observed'
import { parseIndex } from '@/sql/ddl/parse-create'
import type { TableInfo } from '@/sql/schema'
import { canDesign, useDesignerStore } from '@/stores/designer'
import ObjectButtons from './ObjectButtons.vue'

const { connection, info } = defineProps<{ connection: Connection; info: TableInfo }>()

const designer = useDesignerStore()
const observed = useObserved(() => connection)
const indexes = computed(() =>
  info.indexes.map((index) => {
    const object = observed.value.objects.find(
      ({ kind, schema, name, sql }) =>
        kind === 'index' && schema === info.schema && name === index.name && sql !== '',
    )
    const covers = object
      ? object.sql.slice(parseIndex(object.sql).columns.start - 1)
      : `(${index.columns.map((column) => column.name).join(', ')})`
    return { ...index, object, covers }
  }),
)
</script>

<template>
  <div class="sheet-section">
    <div class="sheet-heading">
      <h2>Indexes</h2>
      <span v-if="indexes.length === 0" class="muted">None</span>
      <span class="spacer" />
      <UiButton
        size="small"
        :icon="Plus"
        :disabled="!canDesign(observed)"
        @click="designer.edit(connection, { kind: 'new index', table: info })"
      >
        Add index
      </UiButton>
    </div>
    <div
      v-if="indexes.length > 0"
      class="sheet-frame"
      role="group"
      tabindex="0"
      aria-label="Indexes"
    >
      <table>
        <tbody>
          <tr v-for="index in indexes" :key="index.name">
            <th scope="row">
              {{ index.name }}
              <code class="muted">{{ index.covers }}</code>
              <span v-if="index.unique" class="badge">
                {{ index.origin === 'primary key' ? index.origin : 'unique' }}
              </span>
            </th>
            <td class="sheet-tight">
              <ObjectButtons v-if="index.object" :connection="connection" :object="index.object" />
              <span v-else class="muted automatic" title="SQLite keeps it for a constraint"
                >automatic</span
              >
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
code {
  margin-inline: var(--space-2);
  font-weight: 400;
}

.automatic {
  padding-inline: var(--space-1);
}
</style>
