import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'

interface Choice<Answer extends string> {
  readonly label: string
  readonly value: Answer
  /** The `primary` choice has the focus; without one, the button that backs out has. */
  readonly variant?: 'primary' | 'danger'
}

interface Wording {
  readonly title: string
  readonly message?: string
  /** The label of the button that backs out, which every question has. "Cancel" unless given. */
  readonly dismiss?: string
}

interface ChoiceQuestion<Answer extends string> extends Wording {
  readonly choices: readonly Choice<Answer>[]
}

interface TextField {
  readonly label: string
  readonly value?: string
  /** Returns why the text will not do. Blank text never does. */
  validate?(text: string): string | undefined
}

export interface Question extends ChoiceQuestion<string> {
  readonly id: number
  readonly field?: TextField
  answer(value: string | undefined): void
}

export const useQuestionsStore = defineStore('questions', () => {
  const waiting = shallowRef<readonly Question[]>([])
  let lastId = 0

  /** Questions are put one at a time, in the order in which they were asked. */
  const current = computed(() => waiting.value[0])

  function enqueue(question: Omit<Question, 'id' | 'answer'>): Promise<string | undefined> {
    return new Promise((resolve) => {
      const id = ++lastId
      const answer = (value: string | undefined): void => {
        waiting.value = waiting.value.filter((other) => other.id !== id)
        resolve(value)
      }
      waiting.value = [...waiting.value, { ...question, id, answer }]
    })
  }

  return { current, enqueue }
})

/** Resolves to the chosen value, or to undefined if the user backs out. */
export function ask<const Answer extends string>(
  question: ChoiceQuestion<Answer>,
): Promise<Answer | undefined> {
  return useQuestionsStore().enqueue(question) as Promise<Answer | undefined>
}

/** Resolves to the trimmed text, or to undefined if the user backs out. */
export function askText(
  question: Wording & TextField & { readonly confirm?: string },
): Promise<string | undefined> {
  const choice = { label: question.confirm ?? 'OK', value: '', variant: 'primary' } as const
  return useQuestionsStore().enqueue({ ...question, field: question, choices: [choice] })
}
