<script setup lang="ts">
import { computed, ref } from 'vue'
import { imageType } from '@/sql/column-formats/blobs/image-type'
import { isJson } from '@/models/editors/json-pieces'
import { decodeText } from '@/sql/text-bytes'
import { valueText, type Value } from '@/sql/value'
import { valueBytes } from '../editors/value-file'
import UiTabs from '../ui/UiTabs.vue'
import HexView from './HexView.vue'
import ImageView from './ImageView.vue'
import TextView from './TextView.vue'

/** Shows a value in each way that suits it, the most telling first. */
const { value, label } = defineProps<{ value: Value; label: string }>()

type Way = 'Image' | 'JSON' | 'Text' | 'Hex'

const MAX_BLOB_AS_TEXT = 2_000_000

const text = computed(() => {
  if (!(value instanceof Uint8Array)) return valueText(value)
  return value.length <= MAX_BLOB_AS_TEXT && !value.includes(0) ? decodeText(value) : undefined
})
const image = computed(() => (value instanceof Uint8Array ? imageType(value) : undefined))
const bytes = computed(() => valueBytes(value))

const ways = computed((): Way[] => {
  const isBlob = value instanceof Uint8Array
  if (!isBlob && typeof value !== 'string') return ['Text']
  const readable = text.value !== undefined && (!isBlob || text.value.isWellFormed())
  const suits = { Image: image.value, JSON: isJson(text.value ?? ''), Text: readable, Hex: true }
  return (Object.keys(suits) as Way[]).filter((way) => suits[way])
})

const preferred = ref<Way>()
const way = computed({
  get: () => ways.value.find((other) => other === preferred.value) ?? ways.value[0] ?? 'Hex',
  set: (chosen) => (preferred.value = chosen),
})
</script>

<template>
  <UiTabs
    v-if="ways.length > 1"
    v-model="way"
    class="ways"
    label="Show as"
    :tabs="ways.map((id) => ({ id, label: id }))"
  />
  <ImageView v-if="way === 'Image' && image" class="image" :bytes :type="image" :label />
  <HexView v-else-if="way === 'Hex'" :bytes />
  <TextView v-else :text="text ?? ''" :json="way === 'JSON'" />
</template>

<style scoped>
.ways {
  flex: none;
  align-self: start;
  margin: 0 var(--space-3) var(--space-2);
}

.image {
  padding: 0 var(--space-3) var(--space-3);
}
</style>
