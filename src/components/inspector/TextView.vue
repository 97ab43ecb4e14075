<script setup lang="ts">
import { ExternalLink } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { jsonPieces, type JsonPiece } from '@/models/editors/json-pieces'
import { shownText } from '@/models/editors/text-patch'
import { webAddress } from '@/models/text/web-address'
import UiButton from '../ui/UiButton.vue'
import { openLink } from '../values/open-link'
import { SpacedText } from '../values/spaced-text'

/** Text of any length, shown a portion at a time so that laying it out never stalls the page. */
const { text, json } = defineProps<{ text: string; json?: boolean }>()

const TEXT_PORTION = 20_000
const JSON_PORTION = 3000
const COLOURS = { key: 'function', string: 'string', number: 'number', word: 'keyword' }

const address = computed(() => webAddress(text))
const portions = ref(1)
watch([() => text, () => json], () => (portions.value = 1))

const shown = computed((): { pieces: JsonPiece[]; more: boolean } => {
  if (!json) {
    const length = portions.value * TEXT_PORTION
    return { pieces: [{ text: shownText(text.slice(0, length)) }], more: text.length > length }
  }
  const pieces: JsonPiece[] = []
  for (const piece of jsonPieces(text)) {
    if (pieces.length === portions.value * JSON_PORTION) return { pieces, more: true }
    pieces.push(piece)
  }
  return { pieces, more: false }
})
</script>

<template>
  <div class="text-view" role="group" aria-label="Content" tabindex="0">
    <pre :class="{ prose: !json }" :dir="json ? undefined : 'auto'"><span
      v-for="(piece, index) in shown.pieces"
      :key="index"
      :style="piece.kind && { color: `var(--syntax-${COLOURS[piece.kind]})` }"
    ><template v-if="json">{{ piece.text }}</template><SpacedText
      v-else
      :text="piece.text"
      :clipped="shown.more"
    /></span></pre>
    <UiButton
      v-if="address"
      size="small"
      :icon="ExternalLink"
      :title="address"
      @click="openLink(address)"
      >Open link</UiButton
    >
    <UiButton v-if="shown.more" size="small" @click="portions *= 2">Show more</UiButton>
  </div>
</template>

<style scoped>
.text-view {
  flex: 1;
  min-height: 0;
  padding: 0 var(--space-3) var(--space-3);
  overflow: auto;
}

pre {
  margin-bottom: var(--space-2);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

pre:not(.prose) > span {
  unicode-bidi: isolate;
}

.prose {
  font: inherit;
}
</style>
