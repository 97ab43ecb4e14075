<script setup lang="ts">
import { Columns3 } from '@lucide/vue'
import { computed, ref } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiPopover from '@/components/ui/UiPopover.vue'
import { formatCount } from '@/sql/quantities'
import { useObserved } from '@/composables/use-observed'
import type { Model } from '@/models/rows/model'

const props = defineProps<{ model: Model }>()
const open = defineModel<boolean>('open')

const LISTED = 100

const live = useObserved(() => props.model)
const wanted = ref('')

const offered = (index: number): boolean => !live.value.hiddenColumns.includes(index)
const shownCount = computed(() => live.value.layout.visible.filter(offered).length)
const hiddenCount = computed(
  () => live.value.layout.order.filter(offered).length - shownCount.value,
)
const found = computed(() => {
  const { layout, columns } = live.value
  return layout.order
    .filter(offered)
    .map((index) => ({
      index,
      label: columns[index]?.label ?? '',
      shown: !layout.settings(index).hidden,
    }))
    .filter(({ label }) => label.toLowerCase().includes(wanted.value.toLowerCase()))
})

function showAll(): void {
  const { layout } = props.model
  const hidden = layout.order.filter((index) => layout.settings(index).hidden)
  for (const index of hidden) layout.configure(index, { hidden: false })
}
</script>

<template>
  <UiPopover v-model:open="open" label="Columns" align="end">
    <template #trigger>
      <UiButton variant="ghost" :icon="Columns3" title="Show or hide columns">
        <span class="wide-only">Columns</span>
        <span v-if="hiddenCount" class="badge">{{ hiddenCount }} hidden</span>
      </UiButton>
    </template>
    <div class="columns-menu">
      <input
        v-model="wanted"
        type="search"
        aria-label="Find a column"
        placeholder="Find a column"
      />
      <div class="list">
        <label v-for="{ index, label, shown } in found.slice(0, LISTED)" :key="index">
          <input
            type="checkbox"
            :checked="shown"
            :disabled="shown && shownCount === 1"
            @change="model.layout.configure(index, { hidden: shown })"
          />
          <span class="truncate">{{ label }}</span>
        </label>
        <p v-if="found.length === 0" class="muted">No column has that name.</p>
        <p v-if="found.length > LISTED" class="muted">
          Type to find the other {{ formatCount(found.length - LISTED) }}.
        </p>
      </div>
      <div class="actions">
        <UiButton size="small" @click="showAll">Show all</UiButton>
        <UiButton
          size="small"
          title="Forget the order, widths, labels and settings"
          @click="model.layout.reset()"
          >Reset columns</UiButton
        >
      </div>
    </div>
  </UiPopover>
</template>

<style scoped>
.columns-menu {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
  width: 220px;
}

.list {
  display: flex;
  flex-direction: column;
  max-height: min(320px, 45vh);
  padding-inline: 3px;
  overflow: auto;
}

.actions {
  display: flex;
  gap: 6px;
}
</style>
