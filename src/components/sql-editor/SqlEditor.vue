<script setup lang="ts">
import { Compartment, type Extension } from '@codemirror/state'
import { EditorView, placeholder as showPlaceholder } from '@codemirror/view'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { sqlCheck } from './editor-check'
import { sqlCompletion } from './editor-completion'
import { EditorHandle } from './editor-handle'
import { editorSetup } from './editor-setup'

/** Fills a flex parent; elsewhere give it a height. */
const { connection, label, placeholder, fragment } = defineProps<{
  connection: Connection
  label: string
  placeholder?: string
  /** The text is not whole statements, so SQLite is not asked to check it. */
  fragment?: boolean
}>()
const text = defineModel<string>({ required: true })

const container = useTemplateRef('container')
const fromProps = new Compartment()

function configured(): Extension {
  return [
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    placeholder ? showPlaceholder(placeholder) : [],
    fragment ? [] : sqlCheck(connection),
  ]
}

const view = new EditorView({
  doc: text.value,
  extensions: [
    editorSetup,
    sqlCompletion(() => connection),
    fromProps.of(configured()),
    EditorView.updateListener.of(({ docChanged }) => {
      if (docChanged) text.value = handle.text
    }),
  ],
})
const handle = new EditorHandle(view)

watch(text, (wanted) => {
  if (wanted !== handle.text) handle.replace({ start: 0, end: view.state.doc.length }, wanted)
})
watch([() => connection, () => label, () => placeholder, () => fragment], () =>
  view.dispatch({ effects: fromProps.reconfigure(configured()) }),
)
onMounted(() => container.value?.append(view.dom))
onBeforeUnmount(() => view.destroy())

defineExpose({ handle })
</script>

<template>
  <div ref="container" class="sql-editor" />
</template>

<style src="./sql-editor.css"></style>
