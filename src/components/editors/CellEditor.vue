<script setup lang="ts">
import { computed, onMounted, useId, useTemplateRef, watch } from 'vue'
import { warningOf } from '@/models/editors/draft-hints'
import type { TableStore } from '@/stores/table'
import type { Move } from './editor-keys'
import { useDraft } from './use-draft'
import { hasList } from './use-popup'
import ValueInput from './ValueInput.vue'

/** Edits a cell of a grid's current record, over that cell. */
const { table, column, leave } = defineProps<{
  table: TableStore
  column: number
  /** It was opened by typing. */
  typed: boolean
  /** Keeps the text and closes the editor. False where the text is refused. */
  leave: (move?: Move) => Promise<boolean>
}>()

const draft = useDraft(table, column, [() => table.record(table.current.row)?.cells[column]])
const input = useTemplateRef('input')
const messageId = useId()

const note = computed(() =>
  draft.value.state === 'too large'
    ? 'Too large to type over. The inspector shows it, and the menu here saves or loads a file.'
    : warningOf(draft.value),
)

async function onLeave(move: Move, event: KeyboardEvent): Promise<void> {
  event.preventDefault()
  if (!(await leave(move)) && hasList(draft.value)) input.value?.openPopup()
}

function cancel(): void {
  draft.value.abandon()
  table.setEditorOpen(false)
}

function focus(): void {
  input.value?.control?.focus({ preventScroll: true })
}

/** Text is appended to; a key, a choice or a number is typed over. */
function placeCaret(): void {
  const control = input.value?.control
  const { edited, spec, text } = draft.value
  const typedOver = !edited && spec.kind !== 'text' && spec.kind !== 'multiline'
  control?.setSelectionRange(typedOver ? 0 : text.length, text.length)
  control?.scrollTo(0, control.scrollHeight)
}

/** The grid's own keys and clicks mean something else; only the page's shortcuts get through. */
function onKeydown(event: KeyboardEvent): void {
  const shortcut =
    event.ctrlKey || event.metaKey
      ? /^[skoi]$/i.test(event.key)
      : event.altKey && /^Key[JKLMN]$/.test(event.code)
  if (!shortcut) event.stopPropagation()
}

onMounted(() => {
  focus()
  placeCaret()
  if (hasList(draft.value)) input.value?.openPopup()
})
watch(() => draft.value.state, placeCaret, { flush: 'post' })

defineExpose({ focus })
</script>

<template>
  <div
    class="cell-editor"
    :class="[draft.spec.kind, { refused: draft.refusal }]"
    @keydown="onKeydown"
    @pointerdown.stop
    @mousedown.stop
    @click.stop
    @dblclick.stop
    @contextmenu.stop
    @copy.stop
    @cut.stop
    @paste.stop
  >
    <ValueInput
      ref="input"
      :draft="draft"
      :arrows-leave="typed"
      :aria-label="table.model.columns[column]?.label"
      :aria-invalid="draft.refusal ? true : undefined"
      :aria-describedby="draft.refusal || note ? messageId : undefined"
      @leave="onLeave"
      @cancel="cancel"
      @picked="leave()"
      @focus-lost="leave()"
    >
      <template v-if="draft.refusal || note" #message>
        <p v-if="draft.refusal" :id="messageId" class="message" role="alert">{{ draft.refusal }}</p>
        <p v-else :id="messageId" class="message muted">{{ note }}</p>
      </template>
    </ValueInput>
  </div>
</template>

<style scoped>
.cell-editor {
  --editor-height: calc(var(--row-height) - 1px);

  position: absolute;
  top: 0;
  left: 0;
  z-index: 2;
  width: 100%;
  min-width: 120px;
  border-radius: 2px;
  outline: 2px solid var(--focus);
  outline-offset: -1px;
  background: var(--bg);
  box-shadow: var(--shadow);
  color: var(--text);
  font-style: normal;
  text-align: start;
  cursor: text;
  user-select: text;
}

.date {
  min-width: 150px;
}

.foreign-key {
  min-width: 220px;
}

.datetime {
  min-width: 260px;
}

.cell-editor:has(textarea) {
  min-width: min(340px, 70vw);
}

.refused {
  outline-color: var(--danger);
}

.message {
  width: max-content;
  max-width: 300px;
  padding: 2px var(--space-1);
}

.message[role='alert'] {
  color: var(--danger);
}
</style>
