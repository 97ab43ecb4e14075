<script setup lang="ts">
import { FilePlus, FolderOpen, ShieldCheck, Sparkles } from '@lucide/vue'
import { onMounted, ref } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import { recoverFocus } from '@/composables/use-focus-recovery'
import { listImports } from '@/sql/file-formats/file-formats'
import { chooseFiles } from '@/stores/choose-files'
import { useRegistry } from '@/stores/connections'
import { createNew } from '@/stores/load-connection-actions'
import { attempt } from '@/stores/notices'
import StartArt from './StartArt.vue'
import StoredDatabases from './StoredDatabases.vue'

const registry = useRegistry()
const sampling = ref(false)

// Closing the last database takes away the control that had the focus.
onMounted(() => recoverFocus())

async function trySample(): Promise<void> {
  if (sampling.value) return
  sampling.value = true
  await attempt('Could not open the sample', async () =>
    (await import('@/stores/sample')).openSample(),
  )
  sampling.value = false
}
</script>

<template>
  <div class="start" tabindex="-1" data-focus-home>
    <div class="column">
      <div class="drop-area">
        <StartArt />
        <h2>Drop a SQLite database here</h2>
        <p class="muted">
          Any size, any extension. Or start from a {{ listImports('commonName') }} file.
        </p>
        <div class="actions">
          <UiButton variant="primary" size="large" :icon="FolderOpen" @click="chooseFiles">
            Open database file
          </UiButton>
          <UiButton size="large" :icon="FilePlus" @click="createNew(registry)">
            New database
          </UiButton>
          <UiButton size="large" :icon="Sparkles" :aria-disabled="sampling" @click="trySample">
            Try the sample
          </UiButton>
        </div>
      </div>
      <p class="promise muted"><ShieldCheck /> Your files stay on this device.</p>
      <StoredDatabases v-if="registry.stored.length > 0" />
    </div>
  </div>
</template>

<style scoped>
.start {
  display: flex;
  flex: 1;
  min-height: 0;
  padding: var(--space-5) var(--space-4);
  overflow-y: auto;
  outline: none;
  background:
    radial-gradient(60% 55% at 50% 0, var(--accent-bg), transparent) no-repeat,
    var(--bg-subtle);
}

.column {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-4);
  width: min(640px, 100%);
  margin: auto;
  padding-bottom: 4vh;
}

.drop-area {
  display: grid;
  gap: 6px;
  padding: 44px var(--space-5) 48px;
  border: 1px solid var(--border);
  border-radius: 18px;
  outline: 1.5px dashed var(--border-strong);
  outline-offset: -11px;
  background: var(--bg);
  box-shadow: var(--shadow-sm);
  text-align: center;
  justify-items: center;
}

h2 {
  margin-top: var(--space-4);
  font-size: var(--text-xl);
  letter-spacing: -0.015em;
  line-height: 1.25;
}

.drop-area > :is(h2, p) {
  text-wrap: balance;
}

.actions {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: var(--space-2);
  margin-top: 18px;
}

.promise {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 6px;
}

@media (max-width: 560px) {
  .drop-area {
    padding-block: var(--space-6);
  }

  .actions {
    flex-direction: column;
    width: min(240px, 100%);
  }
}
</style>
