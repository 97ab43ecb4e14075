<script setup lang="ts">
import { Rows3, TextCursorInput } from '@lucide/vue'
import { useLocalStorage } from '@vueuse/core'
import { computed, nextTick, useTemplateRef } from 'vue'
import RecordFields from '@/components/record/RecordFields.vue'
import RecordNavigator from '@/components/record/RecordNavigator.vue'
import FetchNotices from '@/components/table-pane/FetchNotices.vue'
import GridPane from '@/components/table-pane/GridPane.vue'
import GridStatus from '@/components/table-pane/GridStatus.vue'
import TabStatus from '@/components/ui/TabStatus.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiSplitter from '@/components/ui/UiSplitter.vue'
import { KEYS } from '@/models/text/shortcuts'
import { useCommands } from '@/stores/commands'
import type { MasterDetail } from '@/stores/master-detail'
import { attempt } from '@/stores/notices'
import type { TableStore } from '@/stores/table'
import DetailPane from './DetailPane.vue'
import TrailCrumbs from './TrailCrumbs.vue'

/** `toolbar` is where Submit goes, so that it is where the other views have it. */
const { table, unit } = defineProps<{
  table: TableStore
  unit: MasterDetail
  toolbar?: HTMLElement | null
}>()

const depth = computed(() => unit.above.length)
const asList = useLocalStorage('litedesk.master-as-list', false, { writeDefaults: false })
const masterPane = useTemplateRef<{ focus(): void }>('masterPane')

function notePane({ target }: FocusEvent): void {
  const control = target as Element
  if (control.closest('.master-pane')) unit.enter('master')
  else if (control.closest('[role=grid]')) unit.enter('details')
}

/** After a change that replaces the panes, the focus goes to the master. */
async function rearranged(change: Promise<boolean>): Promise<void> {
  if (!(await change)) return
  await nextTick()
  masterPane.value?.focus()
}

async function switchMaster(): Promise<boolean> {
  const finished = await table.finishTyping()
  if (finished) asList.value = !asList.value
  return finished
}

const switchLabel = computed(() => `Show the master as ${asList.value ? 'fields' : 'a list'}`)

useCommands(() => [
  { label: switchLabel.value, run: () => rearranged(switchMaster()) },
  { label: 'Go to the master', keys: KEYS.goToMaster, run: () => masterPane.value?.focus() },
  {
    label: 'Back up to the master above',
    disabled: depth.value === 0,
    run: () => rearranged(unit.backTo(depth.value - 1)),
  },
])
</script>

<template>
  <div class="master-detail" @focusin="notePane">
    <TrailCrumbs v-if="depth > 0" :unit @back="rearranged(unit.backTo($event))" />
    <UiSplitter
      :key="`${unit.master.$id} ${asList}`"
      :name="asList ? 'master-list' : 'master-fields'"
      label="Resize the master"
      direction="column"
      :initial="asList ? 0.45 : 0.55"
      :fit="!asList"
    >
      <template #first>
        <RecordNavigator
          :table="unit.master"
          :searchable="!asList"
          :own-buttons="Boolean(unit.detail)"
        >
          <UiIconButton
            :icon="asList ? TextCursorInput : Rows3"
            :label="switchLabel"
            @click="rearranged(switchMaster())"
          />
        </RecordNavigator>
        <FetchNotices v-if="!asList" :model="unit.master.model" cancellable />
        <GridPane v-if="asList" ref="masterPane" class="master-pane" :table="unit.master" compact />
        <RecordFields
          v-else
          ref="masterPane"
          class="master-pane master-fields"
          :table="unit.master"
          @finished="attempt('Could not go to the details', unit.goToDetails)"
        />
      </template>
      <template #second>
        <DetailPane :unit :toolbar @drill="rearranged(unit.drill())" />
      </template>
    </UiSplitter>
    <TabStatus><GridStatus :table :selection="undefined" /></TabStatus>
  </div>
</template>

<style scoped>
.master-detail {
  container-type: inline-size;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.master-fields {
  --field-width: 200px;
  --editor-lines: 1;
}

/* The details need the height, so long text takes two fields' width and not a whole row. */
@container (min-width: 480px) {
  .master-fields :deep(.wide) {
    grid-column: span 2;
  }
}
</style>
