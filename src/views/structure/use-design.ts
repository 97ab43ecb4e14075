import { computed, shallowReactive, type ComputedRef, type WritableComputedRef } from 'vue'
import type { Connection } from '@/client/connection'
import { toError } from '@/sql/error'
import { draftOf, same, type TableDraft } from '@/sql/design/table-draft'
import { tableId, type TableInfo } from '@/sql/schema'
import { useDesignerStore } from '@/stores/designer'

/** Designs under way, which outlast a look at the table's rows. `sql` is what each began from. */
const underWay = shallowReactive(new Map<string, { sql: string; draft: TableDraft }>())

interface Design {
  /** Undefined for all but an ordinary table, and an error for a text that cannot be read. */
  readonly saved: ComputedRef<TableDraft | Error | undefined>
  readonly draft: WritableComputedRef<TableDraft | undefined>
  readonly dirty: ComputedRef<boolean>
  discard(): void
  review(): Promise<void>
}

export function useDesign(connection: () => Connection, info: () => TableInfo): Design {
  const key = computed(() => connection().id + tableId(info()))
  const entry = computed(() => underWay.get(key.value))
  const sql = computed(() => entry.value?.sql ?? info().sql)
  const saved = computed(() => {
    try {
      return info().kind === 'table' ? draftOf(sql.value) : undefined
    } catch (error) {
      return toError(error)
    }
  })
  const draft = computed({
    get: () => entry.value?.draft ?? (saved.value instanceof Error ? undefined : saved.value),
    set(next) {
      if (!next || same<unknown>(next, saved.value)) underWay.delete(key.value)
      else underWay.set(key.value, { sql: sql.value, draft: next })
    },
  })

  async function review(): Promise<void> {
    if (!draft.value) return
    const [reviewed, table] = [key.value, { schema: info().schema, name: info().name }]
    const change = { kind: 'alter table', table, sql: sql.value, draft: draft.value } as const
    if (await useDesignerStore().review(connection(), change)) underWay.delete(reviewed)
  }

  const dirty = computed(() => entry.value !== undefined)
  return { saved, draft, dirty, discard: () => void underWay.delete(key.value), review }
}
