<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { computed } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiPopover from '@/components/ui/UiPopover.vue'
import { toggled } from '@/models/designer/draft-edits'

/** Chooses the columns of a key, in order. `none` is what it says while there are none. */
const { columns, none } = defineProps<{
  columns: readonly { readonly id: number; readonly name: string }[]
  label: string
  none: string
}>()
const chosen = defineModel<readonly number[]>({ required: true })

const summary = computed(
  () => chosen.value.map((id) => columns.find((each) => each.id === id)?.name).join(', ') || none,
)
</script>

<template>
  <UiPopover :label="label">
    <template #trigger>
      <UiButton class="picker" :aria-label="`${label}: ${summary}`">
        <span class="truncate">{{ summary }}</span>
        <ChevronDown />
      </UiButton>
    </template>
    <div class="choices">
      <label v-for="{ id, name } in columns" :key="id">
        <input
          type="checkbox"
          :checked="chosen.includes(id)"
          @change="chosen = toggled(chosen, id)"
        />
        <span class="spacer">{{ name }}</span>
        <span v-if="chosen.length > 1 && chosen.includes(id)" class="badge">
          {{ chosen.indexOf(id) + 1 }}
        </span>
      </label>
      <p v-if="columns.length === 0" class="muted">Choose a table first.</p>
    </div>
  </UiPopover>
</template>

<style scoped>
.picker {
  max-width: min(240px, 100%);
  padding-right: var(--space-1);
  font-weight: 400;
}

.choices {
  display: grid;
  min-width: 140px;
}
</style>
