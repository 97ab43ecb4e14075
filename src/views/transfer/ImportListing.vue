<script setup lang="ts">
import { computed } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import type { ImportReport, ListedGroup } from '@/sql/protocol/transfer'
import { attempt, notify } from '@/stores/notices'
import { summaryOf } from './run-import'
import TransferNotes from './TransferNotes.vue'

/** What an import left out or stored in another form, which is too much for a notice. */
const { report } = defineProps<{ report: ImportReport }>()
const emit = defineEmits<{ close: [] }>()

const TITLES = { 'left out': 'Left out', changed: 'Stored differently' }

const sections = computed(() =>
  Object.entries(TITLES)
    .map(([kind, title]) => ({
      title,
      groups: (report.listed ?? []).filter((group) => group.kind === kind),
    }))
    .filter(({ groups }) => groups.length > 0),
)

/** Names run on in one line. Items that say more get a line each. */
function linesOf({ items }: ListedGroup): readonly string[] {
  return items.length === 0 || items.some((item) => item.includes(' ')) ? items : [items.join(', ')]
}

async function copy(): Promise<void> {
  const lines = sections.value.flatMap(({ title, groups }) => [
    '',
    title,
    ...groups.flatMap((group) => [`- ${group.what}`, ...linesOf(group).map((line) => `  ${line}`)]),
  ])
  await attempt('Could not copy the report', async () => {
    await navigator.clipboard.writeText([summaryOf(report), ...report.notes, ...lines].join('\n'))
    notify('Copied the report.')
  })
}
</script>

<template>
  <UiDialog
    title="Import report"
    :description="summaryOf(report)"
    size="large"
    @close="emit('close')"
  >
    <div class="report" role="group" aria-label="Report" tabindex="0">
      <TransferNotes :notes="report.notes" />
      <section v-for="{ title, groups } in sections" :key="title" :aria-label="title">
        <h3>{{ title }}</h3>
        <ul>
          <li v-for="(group, index) in groups" :key="index">
            <span>{{ group.what }}</span>
            <div class="items">
              <p v-for="line in linesOf(group)" :key="line">{{ line }}</p>
            </div>
          </li>
        </ul>
      </section>
    </div>
    <template #footer>
      <UiButton @click="copy">Copy report</UiButton>
      <UiButton variant="primary" autofocus @click="emit('close')">Done</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.report {
  display: grid;
  gap: var(--space-4);
}

h3 {
  margin: 0 0 var(--space-1);
  font-size: inherit;
  font-weight: 600;
}

ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
  gap: 0 var(--space-4);
  padding-block: 6px;
  border-top: 1px solid var(--border);
  overflow-wrap: anywhere;
}

.items {
  color: var(--text-muted);
}
</style>
