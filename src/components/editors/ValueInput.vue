<script setup lang="ts">
import { computed, defineAsyncComponent, nextTick, ref, useId, useTemplateRef, watch } from 'vue'
import { useObserved } from '@/composables/use-observed'
import { changeDate } from '@/models/editors/date-input'
import type { DateParts } from '@/sql/column-formats/times/iso-text'
import type { Draft } from '@/models/editors/draft'
import { meaningOf, placeholderOf } from '@/models/editors/draft-hints'
import type { Option } from '@/models/editors/options'
import { directionOf } from '@/models/text/direction'
import { valueText } from '@/sql/value'
import { holdInput } from '@/stores/input-hold'
import { handleEditorKey, step, toggled, type Move } from './editor-keys'
import EditorButtons from './EditorButtons.vue'
import FloatingPanel from './FloatingPanel.vue'
import { hasList, usePopup } from './use-popup'

defineOptions({ inheritAttrs: false })

/** Every editor is this one text control, so any value can simply be typed. Attributes go to it. */
const props = defineProps<{
  draft: Draft
  readonly?: boolean
  arrowsLeave?: boolean
  /** Further entries for its menu. */
  extras?: () => readonly Option[]
}>()
const emit = defineEmits<{
  leave: [move: Move, event: KeyboardEvent]
  /** Esc was pressed; `popupClosed` where a list was open. */
  cancel: [popupClosed: boolean]
  /** A value was picked with the pointer or from the calendar, and is staged. */
  picked: []
  focusLost: []
}>()

const OptionList = defineAsyncComponent(() => import('./OptionList.vue'))
const DateCalendar = defineAsyncComponent(() => import('./DateCalendar.vue'))

const cell = useObserved(() => props.draft)
const popup = usePopup(cell, () => props.extras?.() ?? [])
const { kind: popupKind, options } = popup
const box = useTemplateRef('box')
const control = ref<HTMLInputElement | HTMLTextAreaElement>()
const listId = useId()
let swapping = false

const multiline = computed(
  () => cell.value.spec.kind === 'multiline' || cell.value.text.includes('\n'),
)
const meaning = computed(() => meaningOf(cell.value))
const comboAttributes = computed(() => {
  if (multiline.value || props.readonly) return undefined
  const list = options.value
  if (!list && !hasList(cell.value)) return undefined
  return {
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-expanded': list !== undefined,
    'aria-controls': list && listId,
    'aria-activedescendant': list && list.active >= 0 ? `${listId}-${list.active}` : undefined,
  }
})

// A line break turns the input into a textarea, which takes over the focus.
watch(multiline, async () => {
  if (document.activeElement !== control.value) return
  swapping = true
  await nextTick()
  control.value?.focus()
  swapping = false
})

/** A long value is fetched whole before it can be typed into, and keys wait for that. */
function awaitValue(): void {
  const isFocused = document.activeElement === control.value
  if (isFocused && props.draft.state === 'loading') void holdInput(props.draft.whenLoaded())
}
watch(() => cell.value.state, awaitValue)

function offerReadings(): void {
  const isFocused = document.activeElement === control.value
  if (isFocused && props.draft.readings.length > 0) popup.open()
  else if (popupKind.value === 'readings') popup.close()
}
watch(() => cell.value.readings, offerReadings, { flush: 'sync' })

function focus(): void {
  control.value?.focus()
}

function onInput(event: Event): void {
  props.draft.type((event.target as HTMLInputElement).value)
  if (hasList(props.draft)) popup.open()
  else popup.close()
}

async function insert(text: string): Promise<void> {
  const { value = '', selectionStart, selectionEnd } = control.value ?? {}
  const head = value.slice(0, selectionStart ?? 0) + text.replace(/\r\n?/g, '\n')
  props.draft.type(head + value.slice(selectionEnd ?? 0))
  await nextTick()
  control.value?.setSelectionRange(head.length, head.length)
}

/** An input would turn the line ends of pasted text into spaces. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (multiline.value || control.value?.readOnly || !/[\r\n]./.test(text)) return
  event.preventDefault()
  void insert(text)
}

async function choose(index = options.value?.active ?? -1): Promise<boolean> {
  const option = options.value?.option(index)
  const chosen = option?.choose()
  popup.close()
  return (await chosen) ?? false
}

async function pick(staged: Promise<boolean>): Promise<void> {
  if (await staged) emit('picked')
}

function pickText(text: string): void {
  closePopup()
  props.draft.replace(text)
  void pick(props.draft.commit())
}

function changedDate(change: Partial<DateParts>): string {
  const { spec, text } = props.draft
  return 'form' in spec ? changeDate(text, spec.form, change) : text
}

function closePopup(): void {
  focus()
  popup.close()
}

function togglePopup(kind: 'menu' | 'own'): void {
  const wasOpen = popupKind.value && (popupKind.value === 'menu') === (kind === 'menu')
  closePopup()
  if (!wasOpen) (kind === 'menu' ? popup.openMenu : popup.open)()
}

function onClick(): void {
  if (props.readonly || !hasList(props.draft) || props.draft.edited) return
  control.value?.select()
  popup.open()
}

function onKeydown(event: KeyboardEvent): void {
  if (props.readonly && !['Enter', 'Tab', 'Escape'].includes(event.key)) return
  const handled = handleEditorKey(event, {
    draft: props.draft,
    popup,
    multiline: multiline.value,
    arrowsLeave: props.arrowsLeave,
    breakLine: () => void (control.value?.readOnly || insert('\n')),
    choose: () => void choose(),
    leave: (move) => emit('leave', move, event),
    cancel() {
      emit('cancel', popupKind.value !== undefined)
      popup.close()
    },
  })
  // Whoever hears `leave` decides what becomes of a Tab.
  if (handled && event.key !== 'Tab') event.preventDefault()
}

function onFocusOut({ relatedTarget, target }: FocusEvent): void {
  const withinEditor = relatedTarget instanceof Node && box.value?.contains(relatedTarget)
  const windowLeft = document.activeElement === target
  // Turning the calendar's page removes the day that had the focus.
  const pageTurned = !relatedTarget && target !== control.value
  if (!(swapping || withinEditor || windowLeft || pageTurned)) letGo()
}

function letGo(): void {
  popup.close()
  emit('focusLost')
}

defineExpose({ control, openPopup: popup.open })
</script>

<template>
  <div ref="box" class="value-input" :class="[cell.spec.kind, { readonly }]" @focusout="onFocusOut">
    <span
      v-if="cell.spec.kind === 'checkbox'"
      class="flag"
      @mousedown.prevent
      @click="readonly || pickText(toggled(cell))"
    >
      <input
        type="checkbox"
        tabindex="-1"
        aria-label="Switch"
        title="Switch (Space)"
        :disabled="readonly"
        :checked="cell.text === valueText(cell.spec.on)"
        :indeterminate="!meaning"
      />
    </span>
    <span class="text">
      <component
        :is="multiline ? 'textarea' : 'input'"
        ref="control"
        class="control"
        dir="auto"
        autocomplete="off"
        spellcheck="false"
        v-bind="{ ...comboAttributes, ...$attrs }"
        :value="cell.text"
        :placeholder="placeholderOf(cell)"
        :readonly="readonly || cell.state !== 'ready'"
        :aria-busy="cell.state === 'loading' || undefined"
        :data-unedited="!cell.edited || undefined"
        @focus="(awaitValue(), offerReadings())"
        @input="onInput"
        @paste="onPaste"
        @click="onClick"
        @keydown="onKeydown"
      />
      <span
        v-if="meaning && !multiline"
        class="meaning"
        :dir="directionOf(cell.text)"
        :class="{ dangling: cell.cell.link && 'dangling' in cell.cell.link }"
        :data-text="cell.text"
        ><span class="truncate" dir="auto">{{ meaning }}</span></span
      >
    </span>
    <EditorButtons
      v-if="!readonly"
      :kind="cell.spec.kind"
      @step="(focus(), step(draft, $event))"
      @open="togglePopup('own')"
      @menu="togglePopup('menu')"
    >
      <slot />
    </EditorButtons>
    <slot name="always" />
    <FloatingPanel v-if="$slots.message" :anchor="box" placement="top-start">
      <slot name="message" />
    </FloatingPanel>
    <FloatingPanel v-if="options" :anchor="box">
      <!-- The list covers a form field's own message. -->
      <p v-if="popupKind === 'readings' && !$slots.message" class="doubt" aria-hidden="true">
        {{ cell.refusal }}
      </p>
      <OptionList :id="listId" :options="options" @choose="pick(choose($event))" />
    </FloatingPanel>
    <FloatingPanel
      v-else-if="popupKind === 'calendar' && 'form' in cell.spec"
      :anchor="box"
      tabindex="-1"
      @keydown.esc.stop="closePopup"
      @click-outside="letGo"
    >
      <DateCalendar
        :text="cell.text"
        :spec="cell.spec"
        @day="pickText(changedDate({ date: $event }))"
        @time="draft.replace(changedDate($event))"
      />
    </FloatingPanel>
  </div>
</template>

<style scoped src="./value-input.css"></style>
