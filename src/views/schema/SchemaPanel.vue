<script setup lang="ts">
import { ListFilter, Plus } from '@lucide/vue'
import { computed, ref, shallowReactive, useTemplateRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiMenu from '@/components/ui/UiMenu.vue'
import { useObserved } from '@/composables/use-observed'
import { filterTree, schemaTree, treeRows } from '@/models/schema/tree'
import { createActions } from '@/stores/designer'
import { useSchemaFoldsStore } from '@/stores/schema-folds'
import { openObject } from './object-menu'
import SchemaTree from './SchemaTree.vue'

const { connection } = defineProps<{ connection: Connection }>()

const observed = useObserved(() => connection)
const tree = useTemplateRef('tree')
const filter = ref('')
const { folds } = useSchemaFoldsStore(connection)
// Folding a folder of matches says nothing about the whole tree.
const foldsOfMatches = shallowReactive(new Map<string, boolean>())
const chosen = computed(() => (filter.value ? foldsOfMatches : folds))

const objects = computed(() => observed.value.objects)
const attached = computed(() => observed.value.state.attached)
const nodes = computed(() =>
  schemaTree(
    objects.value,
    attached.value.map(({ schema }) => schema),
  ),
)
const rows = computed(() => treeRows(filterTree(nodes.value, filter.value), chosen.value))

function openFirstMatch(): void {
  const object = rows.value.find((row) => row.object)?.object
  if (object && filter.value) openObject(connection, object)
}

watch(filter, () => foldsOfMatches.clear())
</script>

<template>
  <div class="heading">
    <label class="filter">
      <ListFilter :size="13" class="muted" />
      <input
        v-model="filter"
        type="search"
        aria-label="Filter the schema"
        placeholder="Filter"
        autocomplete="off"
        spellcheck="false"
        @keydown.down.prevent="tree?.focus()"
        @keydown.enter.prevent="openFirstMatch"
      />
    </label>
    <UiMenu :items="createActions(observed)">
      <UiIconButton :icon="Plus" label="Create an object" />
    </UiMenu>
  </div>
  <SchemaTree
    ref="tree"
    :connection="connection"
    :rows="rows"
    @fold="(id, expanded) => chosen.set(id, expanded)"
  >
    <p v-if="rows.length === 0" class="none" role="status">
      {{ filter ? `No name contains “${filter}”.` : 'No tables yet.' }}
    </p>
  </SchemaTree>
</template>

<style scoped>
.heading {
  display: flex;
  flex: none;
  gap: var(--space-1);
  padding: var(--space-2) 6px 6px var(--space-2);
}

.filter {
  position: relative;
  display: flex;
  flex: 1;
  align-items: center;
  min-width: 0;
}

.filter .lucide {
  position: absolute;
  left: var(--space-2);
}

input {
  flex: 1;
  padding-left: 26px;
}

.none {
  padding: var(--space-4) var(--space-3);
  color: var(--text-muted);
  overflow-wrap: anywhere;
  text-align: center;
}
</style>
