<script setup lang="ts">
import { computed, onMounted, useId, useTemplateRef, watch } from 'vue'
import { useObserved } from '@/composables/use-observed'
import { warningOf } from '@/models/editors/draft-hints'
import type { Model } from '@/models/rows/model'
import { toggled, type Move } from './editor-keys'
import { useDraft } from './use-draft'
import { hasList } from './use-popup'
import ValueInput from './ValueInput.vue'

/** Edits one cell of a grid, over that cell. `typed` is the key that opened it. */
const props = defineProps<{ model: Model; row: number; column: number; typed?: string }>()
const emit = defineEmits<{ done: [move?: Move] }>()

const rows = useObserved(props.model)
const draft = useDraft(props.model, props.column, () => props.row, [
  () => rows.value.row(props.row)?.cells[props.column],
])
const input = useTemplateRef('input')
const messageId = useId()
let finished = false

const note = computed(() =>
  draft.value.state === 'too large'
    ? 'Too large to type over. The inspector shows it, and the menu here saves or loads a file.'
    : warningOf(draft.value),
)

if (props.typed === ' ' && draft.value.spec.kind === 'checkbox') {
  draft.value.replace(toggled(draft.value))
} else if (props.typed) draft.value.replace(props.typed)

function finish(move?: Move): void {
  if (!finished) emit('done', move)
  finished = true
}

async function leave(move?: Move, event?: KeyboardEvent): Promise<void> {
  event?.preventDefault()
  if (await draft.value.commit()) finish(move)
  else if (event && hasList(draft.value)) input.value?.openPopup()
}

function cancel(): void {
  draft.value.abandon()
  finish()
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
  const shortcut = (event.ctrlKey || event.metaKey) && /^[skoi]$/i.test(event.key)
  if (!shortcut) event.stopPropagation()
}

onMounted(() => {
  input.value?.control?.focus({ preventScroll: true })
  placeCaret()
  if (hasList(draft.value)) input.value?.openPopup()
})
watch(() => draft.value.state, placeCaret, { flush: 'post' })

defineExpose({ commit: () => draft.value.commit() })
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
      :arrows-leave="Boolean(typed)"
      :aria-label="model.columns[column]?.label"
      :aria-invalid="draft.refusal ? true : undefined"
      :aria-describedby="draft.refusal || note ? messageId : undefined"
      @leave="leave"
      @cancel="cancel"
      @picked="finish()"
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

.foreign-key,
.datetime {
  min-width: 220px;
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
