<script setup lang="ts">
import { computed } from 'vue'
import type { SchemaDifference } from '@/sql/protocol/structure'
import DifferenceMark from './DifferenceMark.vue'

const { difference, from, to } = defineProps<{
  difference: SchemaDifference
  from: string
  to: string
  open: boolean
}>()

/** Each side's lines, with those marked that the other side lacks. */
const sides = computed(() => {
  const linesOf = (text: string): string[] => text.split(/\r?\n/)
  const bare = (line: string): string => line.trim().replace(/,$/, '')
  const { before, after } = difference
  return [
    { name: from, tag: 'del', text: before, other: after },
    { name: to, tag: 'ins', text: after, other: before },
  ]
    .filter(({ text }) => text !== '')
    .map(({ name, tag, text, other }) => {
      const others = new Set(linesOf(other).map(bare))
      const marked = (line: string): boolean => other !== '' && !others.has(bare(line))
      return {
        name,
        lines: linesOf(text).map((line) => ({ line, tag: marked(line) ? tag : 'span' })),
      }
    })
})
</script>

<template>
  <details :open="open">
    <summary>
      <strong>{{ difference.name }}</strong> <span class="muted">{{ difference.type }}</span>
      <DifferenceMark :kind="difference.kind" />
    </summary>
    <div class="sides">
      <div v-for="(side, position) in sides" :key="position">
        <p class="muted">{{ side.name }}</p>
        <div class="mono">
          <component
            :is="tag"
            v-for="({ line, tag }, index) in side.lines"
            :key="index"
            class="line"
            >{{ line }}</component
          >
        </div>
      </div>
    </div>
  </details>
</template>

<style scoped>
.sides {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-3);
  padding: var(--space-2);
}

.sides > div {
  flex: 1 1 260px;
  min-width: 0;
}

p,
.line {
  padding-inline: var(--space-1);
  font-size: var(--text-sm);
}

.line {
  display: block;
  min-height: 1lh;
  overflow-wrap: anywhere;
  text-decoration: none;
  white-space: pre-wrap;
  tab-size: 4;
}

del {
  background: var(--deleted-bg);
  box-shadow: inset 2px 0 var(--deleted);
}

ins {
  background: var(--new-bg);
  box-shadow: inset 2px 0 var(--new);
}
</style>
