<script setup lang="ts">
import { ref, watch } from 'vue'

const { bytes, type } = defineProps<{ bytes: Uint8Array; type: string; label: string }>()

const url = ref<string>()
const size = ref<string>()
const broken = ref(false)

watch(
  () => bytes,
  (_now, _before, onCleanup) => {
    const blob = new Blob([bytes as Uint8Array<ArrayBuffer>], { type })
    url.value = size.value = undefined
    broken.value = false
    if (type === 'image/svg+xml') {
      // Opened in a tab of its own, a blob: URL would have this page's origin. A data: URL has none.
      const reader = new FileReader()
      reader.onload = () => (url.value = String(reader.result))
      reader.readAsDataURL(blob)
      onCleanup(() => reader.abort())
    } else {
      const address = (url.value = URL.createObjectURL(blob))
      onCleanup(() => URL.revokeObjectURL(address))
    }
  },
  { immediate: true },
)

function onLoad(event: Event): void {
  const { naturalWidth, naturalHeight } = event.target as HTMLImageElement
  size.value = `${naturalWidth} × ${naturalHeight}`
}
</script>

<template>
  <figure class="image-view">
    <p v-if="broken" class="muted">It starts like an image, but the browser cannot show it.</p>
    <img v-else-if="url" :src="url" :alt="label" @load="onLoad" @error="broken = true" />
    <figcaption v-if="size" class="muted">{{ size }}</figcaption>
  </figure>
</template>

<style scoped>
.image-view {
  display: flex;
  flex-direction: column;
  align-items: start;
  gap: var(--space-1);
  min-height: 0;
  font-size: var(--text-sm);
}

img {
  max-width: 100%;
  min-height: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: repeating-conic-gradient(var(--bg-inset) 0 25%, var(--bg) 0 50%) 0 0 / 16px 16px;
  object-fit: contain;
}
</style>
