<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { isJson } from '@/models/editors/json-pieces'
import { jsonTree } from '@/models/inspector/json-tree'
import { readableText } from '@/sql/column-formats/blobs/readable-text'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import { valueText, type Value } from '@/sql/value'
import { valueBytes } from '../editors/value-file'
import UiButton from '../ui/UiButton.vue'
import UiTabs from '../ui/UiTabs.vue'
import BlobCaption from './BlobCaption.vue'
import GeometryView from './GeometryView.vue'
import HexView from './HexView.vue'
import ImageView from './ImageView.vue'
import TextView from './TextView.vue'
import TreeView from './TreeView.vue'
import { useOpenedBlob } from './use-opened-blob'

/** Shows a value in each way that suits it, the most telling first. */
const { value, label, format } = defineProps<{
  value: Value
  label: string
  format?: ColumnFormat
}>()

type Way = 'Image' | 'Geometry' | 'Tree' | 'JSON' | 'Text' | 'Unpacked' | 'Hex'

/** A blob that is no known kind, or an SVG, may still be text. */
const MAX_BLOB_AS_TEXT = 2_000_000

const blob = computed(() => (value instanceof Uint8Array ? value : undefined))
const opened = useOpenedBlob(
  () => blob.value,
  () => format,
)
const content = computed(() => opened.value?.content)

const text = computed(() => {
  if (!blob.value) return valueText(value)
  if (content.value?.kind === 'text') return content.value.text
  const { bytes } = opened.value ?? {}
  const mayBeText = !content.value || content.value.kind === 'image'
  return mayBeText && bytes && bytes.length <= MAX_BLOB_AS_TEXT ? readableText(bytes) : undefined
})
const json = computed(() => {
  if (content.value?.kind === 'json') return content.value.text
  return text.value !== undefined && isJson(text.value) ? text.value : undefined
})
const tree = computed(() => {
  if (content.value?.kind === 'tree') return content.value.root
  return json.value === undefined ? undefined : jsonTree(json.value)
})

const ways = computed((): Way[] => {
  if (!blob.value && typeof value !== 'string') return ['Text']
  const suits: Record<Way, unknown> = {
    Image: content.value?.kind === 'image',
    Geometry: content.value?.kind === 'geometry',
    Tree: tree.value,
    JSON: json.value,
    Text: text.value !== undefined,
    Unpacked: opened.value && opened.value.bytes !== value,
    Hex: true,
  }
  const all = (Object.keys(suits) as Way[]).filter((way) => suits[way])
  if (!blob.value || content.value) return all
  // Bytes that were not understood are shown as hex first.
  return [
    ...all.filter((way) => way === 'Unpacked' || way === 'Hex'),
    ...all.filter((way) => way === 'Text'),
  ]
})

const preferred = ref<Way>()
const way = computed({
  get: () => ways.value.find((other) => other === preferred.value) ?? ways.value[0] ?? 'Hex',
  set: (chosen) => (preferred.value = chosen),
})

/** A value inside the tree, which is shown in the tree's place. */
const part = shallowRef<{ key: string; value: Value }>()
const [back, treeView] = [useTemplateRef('back'), useTemplateRef('treeView')]
watch(tree, () => (part.value = undefined))

async function showPart(next: typeof part.value): Promise<void> {
  part.value = next
  await nextTick()
  if (next) back.value?.$el.focus()
  else await treeView.value?.focus()
}
</script>

<template>
  <template v-if="part">
    <UiButton ref="back" class="ways" size="small" :icon="ArrowLeft" @click="showPart(undefined)">
      Back to the tree
    </UiButton>
    <ValueViewer :value="part.value" :label="part.key" />
  </template>
  <div v-if="!blob || opened" v-show="!part" class="value-viewer">
    <BlobCaption v-if="blob && opened" class="caption" :blob :opened />
    <UiTabs
      v-if="ways.length > 1"
      v-model="way"
      class="ways"
      label="Show as"
      :tabs="ways.map((id) => ({ id, label: id }))"
    />
    <ImageView
      v-if="way === 'Image' && opened && content?.kind === 'image'"
      class="image"
      :bytes="opened.bytes"
      :type="content.type"
      :label
    />
    <GeometryView v-else-if="way === 'Geometry' && content?.kind === 'geometry'" :content />
    <template v-else-if="way === 'Tree' && tree">
      <p v-if="content?.kind === 'tree' && content.note" class="caption muted">
        {{ content.note }}
      </p>
      <TreeView
        ref="treeView"
        :root="tree"
        :label="`Content of ${label}`"
        @open="(key, inside) => showPart({ key, value: inside })"
      />
    </template>
    <HexView v-else-if="way === 'Unpacked' && opened" :bytes="opened.bytes" />
    <HexView v-else-if="way === 'Hex'" :bytes="valueBytes(value)" />
    <TextView v-else :text="(way === 'JSON' ? json : text) ?? ''" :json="way === 'JSON'" />
  </div>
</template>

<style scoped>
.value-viewer {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}

.ways,
.caption {
  flex: none;
  margin: 0 var(--space-3) var(--space-2);
}

.ways {
  align-self: start;
  max-width: calc(100% - 2 * var(--space-3));
}

.caption {
  font-size: var(--text-sm);
}

.image {
  padding: 0 var(--space-3) var(--space-3);
}
</style>
