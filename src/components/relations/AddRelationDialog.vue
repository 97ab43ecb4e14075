<script setup lang="ts">
import { ArrowRight, Plus, X } from '@lucide/vue'
import { computed, ref, shallowRef, useId, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { guessPairs, guessParent, type ColumnPair } from '@/models/editors/guess-relation'
import { tableId, type TableInfo, type TableRef } from '@/sql/schema'
import { useDatabaseStore } from '@/stores/database'
import ErrorAlert from '../ui/ErrorAlert.vue'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'
import UiIconButton from '../ui/UiIconButton.vue'

/** `child`, `column` and `parent` are where the choices start. */
const props = defineProps<{
  connection: Connection
  child?: TableRef
  column?: string
  parent?: TableRef
}>()
const emit = defineEmits<{ close: [] }>()

const formId = useId()
const schema = (props.child ?? props.parent)?.schema
const tables = props.connection.objects.filter(
  (object) => object.schema === schema && (object.kind === 'table' || object.kind === 'view'),
)
const startingParent = props.parent ?? guessParent(props.column ?? '', tables)
const childId = ref(props.child ? tableId(props.child) : '')
const parentId = ref(startingParent ? tableId(startingParent) : '')
const childInfo = shallowRef<TableInfo>()
const parentInfo = shallowRef<TableInfo>()
const pairs = ref<ColumnPair[]>([])
const error = shallowRef<unknown>()

const complete = computed(
  () => pairs.value.length > 0 && pairs.value.every((pair) => pair.child && pair.parent),
)

async function describe(id: string): Promise<TableInfo | undefined> {
  const table = tables.find((other) => tableId(other) === id)
  return table && props.connection.table(table)
}

watch(
  [childId, parentId],
  async (ids) => {
    error.value = undefined
    pairs.value = []
    try {
      const [child, parent] = await Promise.all(ids.map(describe))
      if (ids[0] !== childId.value || ids[1] !== parentId.value) return
      childInfo.value = child
      parentInfo.value = parent
      if (child && parent) pairs.value = guessPairs(child, parent, props.column)
    } catch (thrown) {
      error.value = thrown
    }
  },
  { immediate: true },
)

function add(): void {
  const [child, parent] = [childInfo.value, parentInfo.value]
  if (!child || !parent) return
  const columns = pairs.value.map((pair) => pair.child)
  const parentColumns = pairs.value.map((pair) => pair.parent)
  const { relations } = useDatabaseStore(props.connection)
  const exists = relations
    .of(child)
    .parents.some(
      (other) =>
        tableId(other.parent) === tableId(parent) && other.columns.join() === columns.join(),
    )
  if (exists) error.value = `${child.name} already refers to ${parent.name} in this way.`
  else if (new Set(columns).size < columns.length) error.value = 'A child column is named twice.'
  else {
    relations.add({ child, columns, parent, parentColumns })
    emit('close')
  }
}
</script>

<template>
  <UiDialog
    title="Add a relation"
    description="It gives labels, pickers and details. It is kept in this browser: the file does not change, and SQLite does not enforce it."
    @close="emit('close')"
  >
    <form :id="formId" class="relation" @submit.prevent="add">
      <label class="field">
        <span>Child table</span>
        <select v-model="childId" required>
          <option v-for="table in tables" :key="table.name" :value="tableId(table)">
            {{ table.name }}
          </option>
        </select>
      </label>
      <ArrowRight class="arrow muted" />
      <label class="field">
        <span>Parent table</span>
        <select v-model="parentId" required>
          <option v-for="table in tables" :key="table.name" :value="tableId(table)">
            {{ table.name }}
          </option>
        </select>
      </label>
      <span />
      <template v-for="(pair, index) in pairs" :key="index">
        <label class="field">
          <span>Child column{{ index > 0 ? ` ${index + 1}` : '' }}</span>
          <select v-model="pair.child" required>
            <option v-for="{ name } in childInfo?.columns" :key="name" :value="name">
              {{ name }}
            </option>
          </select>
        </label>
        <ArrowRight class="arrow muted" />
        <label class="field">
          <span>Parent column{{ index > 0 ? ` ${index + 1}` : '' }}</span>
          <select v-model="pair.parent" required>
            <option v-for="{ name } in parentInfo?.columns" :key="name" :value="name">
              {{ name }}
            </option>
          </select>
        </label>
        <UiIconButton
          v-if="index === 0"
          :icon="Plus"
          label="Match on another column too"
          @click="pairs.push({ child: '', parent: '' })"
        />
        <UiIconButton
          v-else
          :icon="X"
          label="Leave this pair out"
          @click="pairs.splice(index, 1)"
        />
      </template>
    </form>
    <ErrorAlert :error title="These tables cannot be related so" />
    <template #footer>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" type="submit" :form="formId" :disabled="!complete">
        Add relation
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.relation {
  display: grid;
  grid-template-columns: 1fr auto 1fr 26px;
  align-items: end;
  gap: var(--space-3) var(--space-2);
}

.arrow {
  margin-bottom: 5px;
}
</style>
