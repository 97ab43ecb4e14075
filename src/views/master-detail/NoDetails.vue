<script setup lang="ts">
import { ArrowUp, Link2, ListTree } from '@lucide/vue'
import { computed } from 'vue'
import LikelyRelationsButton from '@/components/relations/LikelyRelationsButton.vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import UiButton from '@/components/ui/UiButton.vue'
import { attempt } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import type { Model } from '@/models/rows/model'
import { parentMatch } from '@/models/relations/navigation'
import type { Relation } from '@/models/relations/relation'
import { tableId } from '@/sql/schema'
import { useWorkspaceStore } from '@/stores/workspace'

/** For a master that nothing refers to: the ways on from here. */
const { model } = defineProps<{ model: Model }>()
defineEmits<{ addRelation: [] }>()

const workspace = useWorkspaceStore()
const rows = useObserved(() => model)
const related = useObserved(() => model.relations)
const parents = computed(() => {
  const { table } = rows.value
  const relations = table ? related.value.of(table).parents : []
  return [...new Map(relations.map((relation) => [tableId(relation.parent), relation])).values()]
})

async function openParent(relation: Relation): Promise<void> {
  await attempt(`Could not open ${relation.parent.name}`, async () => {
    const match =
      model.rowCount > 0 ? await parentMatch(model, model.current.row, relation) : undefined
    workspace.openTable(relation.parent, { view: 'master-detail', match })
  })
}
</script>

<template>
  <EmptyState
    :icon="ListTree"
    :title="`No table refers to ${model.name}`"
    :message="
      parents.length > 0
        ? 'So it has no details. See it as the detail of a parent, or add a relation that the file does not declare.'
        : 'So it has no details. If the file does not declare its relations, you can add them here.'
    "
  >
    <UiButton
      v-for="relation in parents"
      :key="relation.parent.name"
      :icon="ArrowUp"
      @click="openParent(relation)"
    >
      Open {{ relation.parent.name }}
    </UiButton>
    <UiButton :icon="Link2" @click="$emit('addRelation')">Add a relation…</UiButton>
    <LikelyRelationsButton :connection="model.connection" />
  </EmptyState>
</template>
