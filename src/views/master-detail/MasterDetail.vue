<script setup lang="ts">
import { Rows3, TextCursorInput } from '@lucide/vue'
import { useLocalStorage } from '@vueuse/core'
import { computed, nextTick, onScopeDispose, ref, useTemplateRef } from 'vue'
import TabStatus from '@/components/ui/TabStatus.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import UiSplitter from '@/components/ui/UiSplitter.vue'
import { useCommands } from '@/stores/commands'
import { useObserved } from '@/composables/use-observed'
import { Trail } from '@/models/master-detail/trail'
import type { Model } from '@/models/rows/model'
import { KEYS } from '@/models/text/shortcuts'
import RecordFields from '@/components/record/RecordFields.vue'
import RecordNavigator from '@/components/record/RecordNavigator.vue'
import FetchNotices from '@/components/table-pane/FetchNotices.vue'
import GridPane from '@/components/table-pane/GridPane.vue'
import GridStatus from '@/components/table-pane/GridStatus.vue'
import { finishTyping, useRowActions } from '@/components/table-pane/use-row-actions'
import SubmitFailure from '@/components/table-pane/SubmitFailure.vue'
import DetailPane from './DetailPane.vue'
import TrailCrumbs from './TrailCrumbs.vue'

/** `toolbar` is where Submit goes, so that it is where the other views have it. */
const props = defineProps<{ model: Model; toolbar?: HTMLElement | null }>()

const trail = useObserved(new Trail(props.model))
onScopeDispose(() => trail.value[Symbol.dispose]())

const pending = useObserved(props.model.database.pending)
const master = computed(() => trail.value.current.master)
const depth = computed(() => trail.value.levels.length - 1)
const actions = useRowActions(() => master.value)
const asList = useLocalStorage('litedesk.master-as-list', false, { writeDefaults: false })
const masterPane = useTemplateRef<{ focus(): void }>('masterPane')
const detailPane = useTemplateRef('detailPane')

const inDetails = ref(false)

/** Undo goes to the pane that was last worked in, and to the other once that has nothing left. */
const undoOrder = computed(() => {
  const models = [master.value, trail.value.current.model ?? master.value]
  return inDetails.value ? models.reverse() : models
})

function notePane({ target }: FocusEvent): void {
  const control = target as Element
  if (control.closest('.master-pane')) inDetails.value = false
  else if (control.closest('[role=grid]')) inDetails.value = true
}

/** The model to look for a failed row in. */
const failing = computed(() => trail.value.modelOf(pending.value.failure?.table))

/** Makes a change that replaces the panes, and puts the focus in the master. */
async function rearrange(change: () => void): Promise<void> {
  const models = [master.value, trail.value.current.model ?? master.value]
  if (!(await Promise.all(models.map(finishTyping))).every(Boolean)) return
  change()
  await nextTick()
  masterPane.value?.focus()
}

const switchMaster = (): Promise<void> => rearrange(() => (asList.value = !asList.value))
const backTo = (level: number): Promise<void> => rearrange(() => trail.value.backTo(level))
const switchLabel = computed(() => `Show the master as ${asList.value ? 'fields' : 'a list'}`)

useCommands(() => [
  { label: switchLabel.value, run: switchMaster },
  { label: 'Go to the master', keys: KEYS.goToMaster, run: () => masterPane.value?.focus() },
  {
    label: 'Back up to the master above',
    disabled: depth.value === 0,
    run: () => backTo(depth.value - 1),
  },
])
</script>

<template>
  <div class="master-detail" @focusin="notePane">
    <SubmitFailure :model="failing" :tables="trail.tables" />
    <TrailCrumbs v-if="depth > 0" :trail @back="backTo" />
    <UiSplitter
      :key="`${depth} ${asList}`"
      :name="asList ? 'master-list' : 'master-fields'"
      label="Resize the master"
      direction="column"
      :initial="asList ? 0.45 : 0.55"
      :fit="!asList"
    >
      <template #first>
        <RecordNavigator
          :model="master"
          :searchable="!asList"
          :own-buttons="Boolean(trail.current.model)"
          @add="actions.add"
        >
          <UiIconButton
            :icon="asList ? TextCursorInput : Rows3"
            :label="switchLabel"
            @click="switchMaster"
          />
        </RecordNavigator>
        <FetchNotices v-if="!asList" :model="master" cancellable />
        <GridPane
          v-if="asList"
          ref="masterPane"
          class="master-pane"
          :model="master"
          :hidden-columns="trail.hiddenColumns"
          compact
        />
        <RecordFields
          v-else
          ref="masterPane"
          class="master-pane master-fields"
          :model="master"
          :hidden-columns="trail.hiddenColumns"
          @add="actions.add"
          @finished="detailPane?.enter()"
        />
      </template>
      <template #second>
        <DetailPane
          ref="detailPane"
          :details="trail.current"
          :tables="trail.tables"
          :undo-order
          :toolbar
          @drill="rearrange(() => trail.drill())"
        />
      </template>
    </UiSplitter>
    <TabStatus><GridStatus :model :selection="undefined" /></TabStatus>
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
