<script setup lang="ts">
import { Download, LayoutGrid, Maximize, Network, ZoomIn, ZoomOut } from '@lucide/vue'
import { useResizeObserver } from '@vueuse/core'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { saveBlob } from '@/client/save-file'
import LikelyRelationsButton from '@/components/relations/LikelyRelationsButton.vue'
import EmptyState from '@/components/ui/EmptyState.vue'
import ErrorAlert from '@/components/ui/ErrorAlert.vue'
import TabStatus from '@/components/ui/TabStatus.vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiIconButton from '@/components/ui/UiIconButton.vue'
import { useCommands } from '@/stores/commands'
import { plural } from '@/sql/quantities'
import { findEntities } from '@/models/diagram/graph'
import type { ToolTab } from '@/stores/tab'
import { useWorkspaceStore } from '@/stores/workspace'
import DiagramCanvas from './DiagramCanvas.vue'
import { useDiagram } from './use-diagram'
import { useViewport } from './use-viewport'

const { connection } = defineProps<{ connection: Connection; tab: ToolTab }>()

const workspace = useWorkspaceStore()
const { job, graph, focus, keysOnly, layout, cards, edges, bounds, move, arrange } =
  useDiagram(connection)
const frame = useTemplateRef('frame')
const canvas = useTemplateRef('canvas')
const view = useViewport(() => frame.value)

const search = ref('')
const found = computed(() =>
  graph.value ? findEntities(graph.value, search.value).map(({ id }) => id) : [],
)
let turn = 0
watch(search, () => (turn = 0))

/** The diagram follows its frame's size, which a hidden tab lacks, until the user pans or zooms. */
let fitted = true
watch(view, () => (fitted = false), { flush: 'sync' })
function fit(): void {
  if (frame.value?.clientWidth) view.fit(bounds.value)
  fitted = true
}
watch(layout, fit, { flush: 'post' })
useResizeObserver(frame, () => fitted && fit())

async function showNextMatch(): Promise<void> {
  const id = found.value[turn++ % found.value.length]
  if (id === undefined) return
  if (focus.value) focus.value = id
  await nextTick()
  const placed = cards.value.get(id)
  if (placed && !focus.value) view.centre(placed)
}

function open(id: string): void {
  const table = cards.value.get(id)?.card.entity.table
  if (table) workspace.openTable(table)
}

function rearrange(): void {
  arrange()
  fit()
}

async function save(): Promise<void> {
  const image = await canvas.value?.image(bounds.value)
  if (image) saveBlob(image, 'diagram.svg')
}

useCommands(() => [
  { label: 'Fit the diagram', run: fit },
  { label: 'Arrange the diagram again', run: rearrange },
  { label: 'Save the diagram as SVG', run: save },
])
</script>

<template>
  <div class="diagram">
    <div v-if="graph?.entities.length" class="toolbar">
      <input
        v-model="search"
        type="search"
        aria-label="Find a table or column"
        placeholder="Find a table or column"
        @keydown.enter="showNextMatch"
      />
      <select v-model="focus" aria-label="Tables to show">
        <option value="">All {{ plural(graph.entities.length, 'table') }}</option>
        <option v-for="{ id, title } in graph.entities" :key="id" :value="id">
          {{ title }} and its neighbours
        </option>
      </select>
      <label><input v-model="keysOnly" type="checkbox" />Keys only</label>
      <span class="muted matches" role="status">
        {{
          search.trim() && (found.length ? `${found.length} found; Enter shows each` : 'None found')
        }}
      </span>
      <span class="spacer" />
      <LikelyRelationsButton :connection />
      <UiIconButton :icon="ZoomOut" label="Zoom out" @click="view.zoom(0.8)" />
      <UiIconButton :icon="ZoomIn" label="Zoom in" @click="view.zoom(1.25)" />
      <UiIconButton :icon="Maximize" label="Fit to the window" @click="fit" />
      <UiIconButton :icon="LayoutGrid" label="Arrange again" @click="rearrange" />
      <UiButton :icon="Download" @click="save">Save as SVG</UiButton>
    </div>
    <ErrorAlert :error="job.error" title="Could not read the schema" />
    <div ref="frame" class="frame">
      <DiagramCanvas
        v-if="cards.size > 0"
        ref="canvas"
        :view="view"
        :cards="cards"
        :edges="edges"
        :wanted="search.trim().toLowerCase()"
        :found="found"
        @move="move"
        @open="open"
        @neighbours="focus = focus === $event ? '' : $event"
      />
      <EmptyState
        v-else-if="graph"
        :icon="Network"
        title="No tables to draw"
        message="Tables appear here, joined by their foreign keys."
      />
      <EmptyState v-else-if="!job.error" :icon="Network" title="Laying out the tables…" />
    </div>
    <TabStatus v-if="cards.size > 0">
      {{ plural(cards.size, 'table') }} · {{ plural(edges.length, 'relation') }} ·
      {{ Math.round(view.scale * 100) }}%
    </TabStatus>
  </div>
</template>

<style scoped>
.diagram,
.frame {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.toolbar > :is(input, select) {
  flex: 0 1 200px;
  width: 160px;
}

.toolbar > label,
.matches {
  margin-left: var(--space-1);
}
</style>
