import { onScopeDispose, shallowRef, watch, type Ref } from 'vue'
import { holdInput } from '@/stores/input-hold'
import { attempt } from '@/stores/notices'
import { useObserved } from '@/composables/use-observed'
import type { Draft } from '@/models/editors/draft'
import { FixedOptions, type Option, type Options } from '@/models/editors/options'
import {
  nullOption,
  readingOptions,
  specialOptions,
  valueOption,
} from '@/models/editors/value-options'
import { loadValue, saveValue } from './value-file'

type PopupKind = 'list' | 'calendar' | 'menu' | 'readings'

export interface Popup {
  readonly kind: Readonly<Ref<PopupKind | undefined>>
  /** What a list or a menu offers, once it is ready. */
  readonly options: Readonly<Ref<Options | undefined>>
  /** Opens the readings of a doubtful text, or else the editor's own list or calendar. */
  open(): void
  openMenu(): void
  /** Moves the highlight, once the list has the options for the text that has been typed. */
  steer(by: number): void
  close(): void
}

function fileOptions(draft: Draft): Option[] {
  const { model, column, spec, state } = draft
  if (spec.kind !== 'blob' && state !== 'too large') return []
  const load = async (): Promise<boolean> => {
    const as = spec.kind === 'blob' ? 'blob' : 'text'
    const value = await attempt('Could not load the file', () => loadValue(as))
    return value !== undefined && draft.set(value)
  }
  const save = async (): Promise<boolean> => {
    await attempt('Could not save the value', () => saveValue(model, model.current.row, column))
    return false
  }
  return [
    { label: 'Load from a file…', choose: load },
    { label: 'Save to a file…', choose: save },
  ]
}

async function listOf(draft: Draft): Promise<Options> {
  const { spec } = draft
  if (spec.kind !== 'choice') {
    const { parentOptions } = await import('@/models/editors/parent-options')
    return parentOptions(draft)
  }
  const choices = spec.choices.map((choice) => valueOption(draft, choice))
  return new FixedOptions('Choices', [...choices, ...nullOption(draft)])
}

export function hasList({ spec }: Draft): boolean {
  return spec.kind === 'choice' || spec.kind === 'foreign-key'
}

/** What hangs under an editor. A list follows the typed text. */
export function usePopup(draft: Readonly<Ref<Draft>>, extras: () => readonly Option[]): Popup {
  const kind = shallowRef<PopupKind>()
  const options = shallowRef<Options>()
  let openings = 0
  let opened: Promise<void> | undefined

  function show(next: PopupKind | undefined, offered?: Options): void {
    openings++
    options.value?.[Symbol.dispose]()
    options.value = offered
    kind.value = next
  }

  function search(): void {
    if (kind.value === 'list' && draft.value.edited) options.value?.search(draft.value.text)
  }

  async function openList(): Promise<void> {
    show('list')
    const opening = openings
    const list = await attempt('Could not list the choices', () => listOf(draft.value))
    if (opening !== openings) return list?.[Symbol.dispose]()
    show(list && 'list', list)
    search()
  }

  watch(() => draft.value.text, search, { flush: 'sync' })
  onScopeDispose(() => show(undefined))

  return {
    kind,
    options: useObserved(options),
    open() {
      if (draft.value.readings.length > 0) {
        show('readings', new FixedOptions('What you meant', readingOptions(draft.value)))
      } else if ('form' in draft.value.spec) show('calendar')
      else if (hasList(draft.value) && kind.value !== 'list') opened = openList()
    },
    openMenu() {
      const offered = [...specialOptions(draft.value), ...fileOptions(draft.value), ...extras()]
      show('menu', new FixedOptions('Set the value', offered))
    },
    steer(by) {
      const steer = async (): Promise<void> => {
        await opened
        await options.value?.ready()
        options.value?.steer(by)
      }
      void holdInput(steer())
    },
    close: () => show(undefined),
  }
}
