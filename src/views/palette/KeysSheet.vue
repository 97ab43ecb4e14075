<script setup lang="ts">
import UiDialog from '@/components/ui/UiDialog.vue'
import { formatKeys } from '@/models/text/keys'
import { SHORTCUTS } from '@/models/text/shortcuts'

const emit = defineEmits<{ close: [] }>()
</script>

<template>
  <UiDialog title="Keyboard shortcuts" size="full" @close="emit('close')">
    <div class="sections" tabindex="0" role="group" aria-label="Shortcuts">
      <div v-for="(entries, heading) in SHORTCUTS" :key="heading">
        <h3>{{ heading }}</h3>
        <dl>
          <div v-for="(keys, action) in entries" :key="action">
            <dt>{{ action }}</dt>
            <dd>
              <kbd v-for="one in Object.values<string>(keys)" :key="one">{{ formatKeys(one) }}</kbd>
            </dd>
          </div>
        </dl>
      </div>
    </div>
  </UiDialog>
</template>

<style scoped>
.sections {
  column-gap: var(--space-6);
  column-width: 300px;
  outline-offset: 3px;
}

.sections > div {
  padding-bottom: var(--space-4);
  break-inside: avoid;
}

h3 {
  margin-bottom: var(--space-1);
  padding-bottom: var(--space-1);
  border-bottom: 1px solid var(--border);
}

dl > div {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: var(--space-2);
  min-height: var(--control-height);
}

dd {
  display: flex;
  gap: var(--space-1);
}
</style>
