import { computed, effectScope, onScopeDispose, shallowReactive, shallowRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { openConnection } from '@/client/open-connection'
import { DEFAULT_DRIVER } from '@/sql/drivers'
import { freeName } from '@/sql/formats/unique-names'
import type { FileImport, NamedFile } from '@/sql/protocol/transfer'
import { foldName } from '@/sql/quote'
import { useConnectionsStore } from '@/stores/connections'
import { attempt } from '@/stores/notices'
import { useImportDraft, type ImportDraft } from './use-import-draft'

/** A dropped file, or a file in a dropped archive. */
export interface ImportItem {
  readonly id: number
  readonly source: NamedFile
  readonly label: string
  readonly size: number
  readonly draft: ImportDraft
}

/** The files of one dialog. */
export interface ImportBatch {
  readonly items: readonly ImportItem[]
  readonly included: readonly ImportItem[]
  /** The one whose settings are on show. */
  shown: ImportItem | undefined
  /** Those that have been on show. */
  readonly seen: ReadonlySet<ImportItem>
  /** What the archives hold besides. */
  readonly notes: readonly string[]
  /** All that is to be imported. */
  readonly files: readonly FileImport[]
  /** The name of its new table, if it makes one. Those that were not typed all differ. */
  nameOf(item: ImportItem): string | undefined
  toggle(item: ImportItem): void
}

export function problemOf({ draft }: ImportItem): Error | string | undefined {
  return draft.reading.error ?? draft.preview?.problem
}

/** With no database open, a temporary one reads the files, so that backing out leaves nothing. */
function useReader(): () => Connection | Promise<Connection> {
  const connections = useConnectionsStore()
  const options = {
    driver: DEFAULT_DRIVER,
    location: { kind: 'temporary' },
    readOnly: false,
  } as const
  let spare: Promise<Connection> | undefined
  onScopeDispose(() => attempt('Could not end the preview', async () => (await spare)?.close()))
  return () => connections.active ?? (spare ??= openConnection(crypto.randomUUID(), options))
}

export function useImportBatch(files: readonly File[]): ImportBatch {
  const objects = useConnectionsStore().active?.objects ?? []
  const existing = objects.flatMap(({ schema, name }) => (schema === 'main' ? foldName(name) : []))
  const scope = effectScope()
  const reader = useReader()
  const leftOut = shallowReactive(new Set<ImportItem>())
  const notes = shallowRef<readonly string[]>([])
  const chosen = shallowRef<ImportItem>()
  let lastId = 0

  function itemOf(source: NamedFile, size: number): ImportItem {
    const draft = useImportDraft(source, reader)
    return { id: ++lastId, source, label: source.member ?? source.name, size, draft }
  }

  const items = shallowRef(
    scope.run(() => files.map((file) => itemOf({ file, name: file.name }, file.size))) ?? [],
  )

  /** An archive gives way to its files as soon as it has been read. */
  function unpacked(item: ImportItem): ImportItem[] {
    const archive = item.draft.preview?.archive
    if (!archive) return [item]
    notes.value = [...notes.value, ...archive.notes]
    const members = archive.members.map(({ path, size }) =>
      itemOf({ ...item.source, member: path }, size),
    )
    if (leftOut.has(item)) for (const member of members) leftOut.add(member)
    return members
  }
  watch(
    () => items.value.find(({ draft }) => draft.preview?.archive),
    (found) => found && scope.run(() => (items.value = items.value.flatMap(unpacked))),
  )

  const shown = computed(() => items.value.find((item) => item === chosen.value) ?? items.value[0])
  const seen = new Set<ImportItem>()
  watch(shown, (item) => item && seen.add(item), { immediate: true })

  const included = computed(() => items.value.filter((item) => !leftOut.has(item)))
  const names = computed(() => {
    const making = included.value.filter(({ draft }) => !draft.choices.into && draft.preview?.name)
    const typed = making.flatMap(({ draft }) => draft.choices.name?.trim() ?? [])
    const taken = new Set([...existing, ...typed.map(foldName)])
    return new Map(
      making.map((item) => {
        const name = item.draft.choices.name ?? freeName(item.draft.preview?.name ?? '', taken)
        taken.add(foldName(name))
        return [item, name]
      }),
    )
  })

  return {
    get items() {
      return items.value
    },
    get included() {
      return included.value
    },
    get shown() {
      return shown.value
    },
    set shown(item) {
      chosen.value = item
    },
    get notes() {
      return notes.value
    },
    get files() {
      return included.value.map((item) => {
        const [first, ...others] = item.draft.tables
        // A preview that is under way may be of another sheet, and so bring another name.
        const name = first?.name ?? (item.draft.reading.running ? undefined : names.value.get(item))
        return { ...item.source, tables: [{ ...first, name }, ...others] }
      })
    },
    seen,
    nameOf: (item) => names.value.get(item),
    toggle: (item) => void (leftOut.delete(item) || leftOut.add(item)),
  }
}
