<script setup lang="ts">
import { Ellipsis, Lock } from '@lucide/vue'
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import TableDesigner from '@/components/table-designer/TableDesigner.vue'
import CodeBlock from '@/components/ui/CodeBlock.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import { useObserved } from '@/composables/use-observed'
import type { SchemaObject, TableInfo } from '@/sql/schema'
import { useCommands } from '@/stores/commands'
import { canDesign, objectActions, useDesignerStore } from '@/stores/designer'
import IndexList from './IndexList.vue'
import PlainColumns from './PlainColumns.vue'
import ReferenceList from './ReferenceList.vue'
import TableSize from './TableSize.vue'
import TriggerList from './TriggerList.vue'
import { useDesign } from './use-design'

const { connection, info, object } = defineProps<{
  connection: Connection
  info: TableInfo
  object?: SchemaObject
}>()

const KINDS = {
  table: 'Table',
  view: 'View',
  virtual: 'Virtual table',
  shadow: 'Storage of a virtual table',
  internal: 'SQLite’s own table',
}

const designer = useDesignerStore()
const observed = useObserved(() => connection)
const writable = computed(() => canDesign(observed.value))
const actions = computed(() => (object ? objectActions(observed.value, object) : []))
const { saved, draft, dirty, outdated, discard, review } = useDesign(
  () => connection,
  () => info,
)
const problem = computed(() => (saved.value instanceof Error ? saved.value : undefined))
const original = computed(() => (saved.value instanceof Error ? undefined : saved.value))

const reviewable = computed(() => dirty.value && !outdated.value)

useCommands(() => [
  { label: 'Review design changes', disabled: !reviewable.value, run: review },
  { label: 'Discard design changes', disabled: !dirty.value, run: discard },
])
</script>

<template>
  <div class="structure">
    <div class="toolbar">
      <span class="badge">{{ KINDS[info.kind] }}</span>
      <TableSize v-if="info.kind !== 'view'" :connection="connection" :table="info" />
      <span class="spacer" />
      <span v-if="!writable" class="badge"><Lock :size="12" />The database is read-only</span>
      <div v-else-if="draft" class="verdict">
        <UiButton :aria-disabled="!dirty" @click="discard">Discard</UiButton>
        <UiButton variant="primary" :aria-disabled="!reviewable" @click="reviewable && review()">
          Review changes
        </UiButton>
      </div>
      <UiButton
        v-else-if="info.kind === 'view'"
        @click="designer.edit(connection, { kind: 'view', object })"
      >
        Edit view
      </UiButton>
      <UiMenu v-if="actions.length > 0" :items="actions" align="end">
        <UiIconButton :icon="Ellipsis" :label="`Actions on ${info.name}`" />
      </UiMenu>
    </div>
    <p v-for="{ name } in info.missingCollations" :key="name" class="banner">
      This table uses the collation {{ name }}, which only its own program has, so it cannot be
      rebuilt with it.
    </p>
    <p v-if="outdated" class="banner">
      {{ info.name }} was changed after this design began, so applying the design would undo that
      change. Note what you need from it, then press Discard to design the table as it is.
    </p>
    <div class="sheet">
      <ErrorAlert :error="problem" title="This table cannot be designed here" />
      <TableDesigner
        v-if="draft"
        v-model="draft"
        :connection="connection"
        :schema="info.schema"
        :saved="original"
        :disabled="!writable"
      />
      <PlainColumns v-else :columns="info.columns" />
      <IndexList v-if="info.kind === 'table'" :connection="connection" :info="info" />
      <TriggerList
        v-if="info.kind === 'table' || info.kind === 'view'"
        :connection="connection"
        :info="info"
      />
      <ReferenceList v-if="info.kind === 'table'" :info="info" />
      <div v-if="info.sql" class="sheet-section">
        <div class="sheet-heading"><h2>Definition</h2></div>
        <CodeBlock :code="info.sql" label="CREATE statement" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.verdict {
  display: flex;
  gap: 6px;
}

.structure {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.toolbar {
  padding-left: var(--space-4);
}
</style>
