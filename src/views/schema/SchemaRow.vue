<script setup lang="ts">
import { ChevronDown, ChevronRight, Database, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { formatCount, formatShortCount, plural } from '@/sql/quantities'
import type { Size } from '@/models/schema/table-sizes'
import type { TreeRow } from '@/models/schema/tree'
import { OBJECT_ICONS } from '@/components/ui/object-icons'

const { row, size, dirty } = defineProps<{
  row: TreeRow
  top: number
  size?: Size
  dirty: boolean
}>()
const emit = defineEmits<{ toggle: [] }>()

const isDatabase = computed(() => !row.object && !row.children[0]?.object)

/** What stands after the name: short for the eye, and in full for a tooltip and a screen reader. */
const note = computed<{ short?: string; full: string; warns?: true } | undefined>(() => {
  const module = row.object?.missingModule
  if (module) return { short: `needs ${module}`, full: `Needs the module ${module}`, warns: true }
  if (size && 'error' in size) return { full: size.error.message, warns: true }
  if (size?.atLeast) {
    return { short: `${formatShortCount(size.rows)}+`, full: `Over ${plural(size.rows, 'row')}` }
  }
  if (size) return { short: formatShortCount(size.rows), full: plural(size.rows, 'row') }
  if (isDatabase.value && row.children.length === 0)
    return { short: 'empty', full: 'No tables yet' }
  if (row.object || isDatabase.value) return undefined
  return { short: formatCount(row.children.length), full: plural(row.children.length, 'object') }
})
const description = computed(() =>
  [note.value?.full, dirty && 'has pending changes'].filter(Boolean).join(', '),
)
</script>

<template>
  <div
    role="treeitem"
    :class="row.object?.kind ?? (isDatabase ? 'database' : 'folder')"
    :style="{ top: `${top}px`, paddingLeft: `${row.level * 12 - 8}px` }"
    :title="`${row.label}\n${description}`.trim()"
    :aria-label="row.label"
    :aria-description="description || undefined"
    :aria-level="row.level"
    :aria-posinset="row.position"
    :aria-setsize="row.siblings"
    :aria-expanded="row.expanded"
  >
    <span v-if="row.expanded !== undefined" class="twist" @click.stop="emit('toggle')">
      <component :is="row.expanded ? ChevronDown : ChevronRight" :size="12" />
    </span>
    <component :is="OBJECT_ICONS[row.object.kind]" v-if="row.object" :size="14" class="muted" />
    <Database v-else-if="isDatabase" :size="14" class="muted" />
    <span class="truncate name">{{ row.label }}</span>
    <span v-if="dirty" class="changed-dot" />
    <span v-if="note" class="note" :class="{ warns: note.warns }">
      <TriangleAlert v-if="note.warns" :size="12" /><span class="truncate">{{ note.short }}</span>
    </span>
  </div>
</template>

<style scoped>
[role='treeitem'] {
  position: absolute;
  display: flex;
  align-items: center;
  gap: 6px;
  width: 100%;
  height: 26px;
  padding-right: var(--space-2);
  border-radius: var(--radius);
  outline-offset: -2px;
  cursor: default;
  user-select: none;
}

[role='treeitem']:hover {
  background: var(--bg-hover);
}

[role='treeitem'][aria-selected='true'] {
  background: var(--selection);
}

[aria-selected='true'] > .lucide {
  color: var(--accent-text);
}

.twist {
  display: flex;
  align-items: center;
  height: 100%;
  margin-right: -2px;
  color: var(--text-muted);
}

/* In the indent, so that the icons of all tables line up. */
.virtual > .twist {
  margin: 0 -4px 0 -14px;
}

.folder,
.internal,
.shadow {
  color: var(--text-muted);
}

.folder {
  font-size: var(--text-sm);
}

.folder > .name,
.database > .name {
  font-weight: 600;
}

.name {
  white-space: pre;
}

.note {
  display: flex;
  flex: none;
  align-items: center;
  gap: var(--space-1);
  margin-left: auto;
  color: var(--text-muted);
  font-size: var(--text-xs);
  font-variant-numeric: tabular-nums;
}

/* A warning's words get only the room that the name leaves. */
.warns {
  flex: 1 0 12px;
  justify-content: flex-end;
  min-width: 0;
}

.warns > .lucide {
  flex: none;
}

.folder > .note {
  margin-left: 0;
}
</style>
