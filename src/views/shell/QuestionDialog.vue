<script setup lang="ts">
import { computed, ref, useId, useTemplateRef } from 'vue'
import UiButton from '@/components/ui/UiButton.vue'
import UiDialog from '@/components/ui/UiDialog.vue'
import type { Question } from '@/stores/questions'

const { question } = defineProps<{ question: Question }>()

const problemId = useId()
const input = useTemplateRef('input')
const text = ref(question.field?.value ?? '')
const problem = ref<string>()
const hasPrimary = computed(() => question.choices.some(({ variant }) => variant === 'primary'))
const choices = computed(() => [
  ...question.choices.filter(({ variant }) => variant !== 'primary'),
  ...question.choices.filter(({ variant }) => variant === 'primary'),
])

function sendText(): void {
  const trimmed = text.value.trim()
  problem.value = trimmed ? question.field?.validate?.(trimmed) : 'This cannot be left blank.'
  if (problem.value) input.value?.focus()
  else question.answer(trimmed)
}

function selectFirstValue(): void {
  if (text.value === question.field?.value) input.value?.select()
}
</script>

<template>
  <UiDialog
    size="small"
    :title="question.title"
    :description="question.message"
    @close="question.answer(undefined)"
  >
    <form v-if="question.field" class="field" @submit.prevent="sendText">
      <label class="field">
        <span>{{ question.field.label }}</span>
        <input
          ref="input"
          v-model="text"
          autocomplete="off"
          spellcheck="false"
          :aria-invalid="Boolean(problem)"
          :aria-describedby="problem && problemId"
          @focus.once="selectFirstValue"
          @input="problem = undefined"
        />
      </label>
      <p v-if="problem" :id="problemId" class="problem" role="alert">{{ problem }}</p>
    </form>
    <template #footer>
      <UiButton :autofocus="!hasPrimary" @click="question.answer(undefined)">
        {{ question.dismiss ?? 'Cancel' }}
      </UiButton>
      <UiButton
        v-for="choice in choices"
        :key="choice.value"
        :variant="choice.variant"
        :autofocus="choice.variant === 'primary' && !question.field"
        @click="question.field ? sendText() : question.answer(choice.value)"
      >
        {{ choice.label }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.problem {
  color: var(--danger);
  font-size: var(--text-sm);
}
</style>
