import { commands } from 'vitest/browser'

const keyDown = (key: string, windowsVirtualKeyCode: number) => [
  'Input.dispatchKeyEvent',
  { type: 'rawKeyDown', key, windowsVirtualKeyCode },
]
const show = (text: string) => [
  'Input.imeSetComposition',
  { text, selectionStart: text.length, selectionEnd: text.length },
]
const commit = (text: string) => ['Input.insertText', { text }]

/** A key for each stage of the text. Windows names such keys `Process`, and a Mac by their letter. */
export const compose = (stages: string[], key = 'Process') =>
  commands.devtools(...stages.flatMap((text) => [keyDown(key, 229), show(text)]))

export const accept = (text: string) => commands.devtools(keyDown('Enter', 229), commit(text))

export const giveUp = () => commands.devtools(keyDown('Escape', 229), show(''))

/** Safari sends the key after the composition has ended. */
export const acceptAsSafari = (text: string) =>
  commands.devtools(commit(text), keyDown('Enter', 229))

/** Types é, with a composition as on Linux and a Mac. */
export const accentComposed = () =>
  commands.devtools(keyDown('Dead', 219), show('´'), keyDown('é', 229), commit('é'))

/** Types é, with no composition. On Linux the second key keeps its own name. */
export const accentKeyed = () =>
  commands.devtools(keyDown('Dead', 219), [
    'Input.dispatchKeyEvent',
    { type: 'keyDown', key: 'e', text: 'é' },
  ])
