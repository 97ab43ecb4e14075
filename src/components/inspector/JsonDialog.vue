<script setup lang="ts">
import { computed, ref, shallowRef, useId } from 'vue'
import { indentedJson } from '@/models/editors/json-pieces'
import { patchText, shownText } from '@/models/editors/text-patch'
import type { EditableJson } from '@/models/inspector/editable-json'
import { isDoubt, type Doubt } from '@/sql/column-formats/column-format'
import { toError } from '@/sql/error'
import { jsonFault } from '@/sql/json/json-text'
import type { Value } from '@/sql/value'
import UiButton from '../ui/UiButton.vue'
import UiDialog from '../ui/UiDialog.vue'

const { json, keep } = defineProps<{
  json: EditableJson
  label: string
  keep: (value: Value) => Promise<void>
}>()
const emit = defineEmits<{ close: [] }>()

const id = useId()
const openedText = json.text()
const exactText = ref(openedText)
const doubt = shallowRef<Doubt>()
const text = computed({
  get: () => shownText(exactText.value),
  set(edited) {
    exactText.value = patchText(exactText.value, edited)
    doubt.value = undefined
  },
})

function indent(): void {
  const reason = jsonFault(exactText.value)
  if (reason) doubt.value = { reason, readings: [] }
  else exactText.value = indentedJson(exactText.value)
}

async function stage(value: Value): Promise<void> {
  try {
    await keep(value)
    emit('close')
  } catch (error) {
    doubt.value = { reason: toError(error).message, readings: [] }
  }
}

function finish(): void {
  if (exactText.value === openedText) return emit('close')
  const read = json.read(exactText.value)
  if (isDoubt(read)) doubt.value = read
  else void stage(read)
}
</script>

<template>
  <UiDialog :title="`Edit ${label}`" size="large" @close="emit('close')">
    <textarea
      v-model="text"
      class="mono"
      aria-label="JSON"
      spellcheck="false"
      :aria-invalid="doubt ? true : undefined"
      :aria-describedby="doubt && id"
      @keydown.ctrl.enter.prevent="finish"
      @keydown.meta.enter.prevent="finish"
    />
    <p v-if="doubt" :id class="problem" role="alert">{{ doubt.reason }}</p>
    <template #footer>
      <UiButton class="indent" @click="indent">Indent</UiButton>
      <UiButton v-for="{ way, value } in doubt?.readings" :key="way" @click="stage(value)">
        {{ way }}
      </UiButton>
      <UiButton @click="emit('close')">Cancel</UiButton>
      <UiButton variant="primary" @click="finish">Keep</UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
textarea {
  width: 100%;
  height: 50vh;
  resize: none;
}

.problem {
  color: var(--danger);
  overflow-wrap: anywhere;
}

.indent {
  margin-right: auto;
}
</style>
