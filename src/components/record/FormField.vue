<script setup lang="ts">
import { ArrowUpRight, ExternalLink, KeyRound, Lock } from '@lucide/vue'
import { computed, useId } from 'vue'
import type { Move } from '@/components/editors/editor-keys'
import { useDraft } from '@/components/editors/use-draft'
import ValueInput from '@/components/editors/ValueInput.vue'
import { openLink } from '@/components/values/open-link'
import { typeLine } from '@/models/columns/type-line'
import type { ColumnSettings } from '@/models/rows/column-layout'
import { warningOf } from '@/models/editors/draft-hints'
import { editorFor } from '@/models/editors/editor-for'
import type { Option } from '@/models/editors/options'
import type { ModelCell, ModelColumn } from '@/models/rows/model'
import { describeEdgeSpaces } from '@/models/text/edge-spaces'
import { webAddress } from '@/models/text/web-address'
import { holdInput } from '@/stores/input-hold'
import type { TableStore } from '@/stores/table'
import BlobPreview from './BlobPreview.vue'

/** One column of the current record. It renders again only when one of these changes. */
const props = defineProps<{
  table: TableStore
  column: ModelColumn
  settings: ColumnSettings
  rowId: string | undefined
  cell: ModelCell | undefined
  dirty: boolean
  /** Why it cannot be edited. */
  locked?: string
  /** Why the last submit failed, where it failed on this cell. */
  failure?: string
}>()
const emit = defineEmits<{ advance: [by: 1 | -1]; follow: []; configure: [] }>()

const id = useId()
const draft = useDraft(props.table, props.column.index, [
  () => props.cell,
  () => props.rowId,
  () => props.column,
  () => props.settings,
])

const required = computed(() => props.column.required && !props.locked)
// By the column and not the cell, so that fields stay in place from one record to the next.
const { model } = props.table
const wide = computed(
  () => editorFor(model, props.column, null, props.settings).kind === 'multiline',
)
const problem = computed(() => draft.value.refusal ?? props.failure)
const wholeText = computed(() => (draft.value.state === 'ready' ? draft.value.exactText : ''))
// Not while it is typed, when every word is followed by a space.
const spaces = computed(() =>
  draft.value.edited ? undefined : describeEdgeSpaces(wholeText.value),
)
const note = computed(() => {
  const { state, spec } = draft.value
  const tooLong = state === 'too large' && spec.kind !== 'blob' && !props.locked
  return tooLong
    ? 'Too long to edit here. Its menu saves it to a file, or loads one.'
    : (warningOf(draft.value) ?? spaces.value)
})
const address = computed(() => webAddress(wholeText.value))
const hasParent = computed(() => props.cell?.link && 'label' in props.cell.link)

const leave = (): Promise<boolean> => props.table.leaveCell(props.column.index)

/** Enter stays in a field whose text is refused. Tab is the browser's, and is heard of as a blur. */
function onLeave(move: Move, { key, altKey }: KeyboardEvent): void {
  if (key !== 'Enter') return
  function goOn(kept: boolean): void {
    if (kept && altKey && hasParent.value) emit('follow')
    else if (kept) emit('advance', move === 'up' ? -1 : 1)
  }
  void holdInput(leave().then(goOn))
}

function extras(): Option[] {
  const entry = (label: string, act: () => void): Option => ({
    label,
    choose: async () => (act(), false),
  })
  const link = address.value
  return [
    ...(link ? [entry('Open link', () => openLink(link))] : []),
    ...(hasParent.value
      ? [entry(`Open in ${props.column.relation?.parent.name}`, () => emit('follow'))]
      : []),
    entry('Column settings…', () => emit('configure')),
  ]
}
</script>

<template>
  <div class="form-field" :class="{ wide, locked, changed: dirty, invalid: problem }">
    <div class="caption">
      <label :for="id" class="truncate">{{ column.label }}</label>
      <span v-if="required" class="required" title="Required" aria-hidden="true">*</span>
      <span
        v-if="column.primaryKey || locked"
        class="sign"
        :title="locked ?? 'Primary key'"
        aria-hidden="true"
      >
        <KeyRound v-if="column.primaryKey" :size="12" />
        <Lock v-else :size="12" />
      </span>
      <span class="aside truncate" aria-hidden="true">
        {{ dirty ? 'changed' : typeLine(column) }}
      </span>
    </div>
    <div class="frame">
      <ValueInput
        :id
        :draft
        :extras
        :readonly="Boolean(locked)"
        :title="locked"
        :data-column="column.index"
        :aria-required="required || undefined"
        :aria-invalid="problem ? true : undefined"
        :aria-describedby="problem || note ? `${id}-message` : undefined"
        @leave="onLeave"
        @cancel="(popupClosed) => (popupClosed && !draft.edited) || draft.abandon()"
        @focus-lost="leave"
      >
        <button
          v-if="hasParent"
          type="button"
          tabindex="-1"
          class="editor-button occasional"
          title="Open the parent row"
          @click="emit('follow')"
        >
          <ArrowUpRight />
        </button>
        <template v-if="address" #always>
          <button
            type="button"
            class="editor-button link"
            aria-label="Open link"
            :tabindex="locked ? 0 : -1"
            :title="`Open ${address}`"
            @mousedown.prevent
            @click="openLink(address)"
          >
            <ExternalLink />
          </button>
        </template>
      </ValueInput>
    </div>
    <p
      v-if="problem"
      :id="`${id}-message`"
      class="problem"
      :role="draft.refusal ? 'alert' : undefined"
    >
      {{ problem }}
    </p>
    <p v-else-if="note" :id="`${id}-message`" class="muted">{{ note }}</p>
    <BlobPreview
      v-if="draft.spec.kind === 'blob'"
      :table
      :column="column.index"
      :label="column.label"
      :readonly="Boolean(locked)"
    />
  </div>
</template>

<style scoped>
.form-field {
  --editor-height: 28px;

  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}

/* In a long form, only the fields on screen are laid out and painted. */
.form-field:nth-child(n + 33) {
  content-visibility: auto;
  contain-intrinsic-height: auto 52px;
  overflow-clip-margin: 2px;
}

.wide {
  grid-column: 1 / -1;
}

/* The next fields stand beside an image, and not under it. */
.form-field:has(.image-view) {
  grid-row: span 4;
}

.caption {
  display: flex;
  align-items: center;
  gap: var(--space-1);
  color: var(--text-muted);
  font-size: var(--text-sm);
  font-weight: 500;
}

.required {
  color: var(--accent-text);
}

.sign {
  display: flex;
}

.aside {
  flex: 1;
  font-size: var(--text-xs);
  font-weight: 400;
  text-align: end;
}

.form-field:not(:hover, :focus-within, .changed) .aside {
  visibility: hidden;
}

.frame {
  border: 1px solid var(--border-strong);
  border-bottom-color: var(--border-control);
  border-radius: var(--radius);
  background: var(--bg);
}

.frame:focus-within {
  outline: 2px solid var(--focus);
  outline-offset: -1px;
}

.locked .frame {
  border-color: var(--border);
  background: var(--bg-subtle);
}

.changed .frame {
  background: var(--changed-bg);
}

.changed .aside {
  color: var(--changed);
}

.invalid .frame {
  border-color: var(--danger);
  outline-color: var(--danger);
}

.link {
  flex: none;
  margin: 2px 2px 0 0;
  color: var(--text-muted);
}

p {
  font-size: var(--text-sm);
}

.problem {
  color: var(--danger);
}
</style>
