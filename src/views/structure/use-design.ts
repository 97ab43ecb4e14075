import { computed, type ComputedRef, type WritableComputedRef } from 'vue'
import type { Connection } from '@/client/connection'
import { draftOf, same, type TableDraft } from '@/sql/design/table-draft'
import { toError } from '@/sql/error'
import type { TableInfo } from '@/sql/schema'
import { useDesignerStore } from '@/stores/designer'
import { useDesignsStore } from '@/stores/designs'

interface Designing {
  /** Undefined for all but an ordinary table, and an error for a text that cannot be read. */
  readonly saved: ComputedRef<TableDraft | Error | undefined>
  readonly draft: WritableComputedRef<TableDraft | undefined>
  readonly dirty: ComputedRef<boolean>
  /** The table's definition is not the one that the design began from. */
  readonly outdated: ComputedRef<boolean>
  discard(): void
  review(): Promise<void>
}

export function useDesign(connection: () => Connection, info: () => TableInfo): Designing {
  const designs = computed(() => useDesignsStore(connection()))
  const design = computed(() => designs.value.designOf(info()))
  const sql = computed(() => design.value?.sql ?? info().sql)
  const saved = computed(() => {
    try {
      return info().kind === 'table' || design.value ? draftOf(sql.value) : undefined
    } catch (error) {
      return toError(error)
    }
  })
  const draft = computed({
    get: () => design.value?.draft ?? (saved.value instanceof Error ? undefined : saved.value),
    set(next) {
      const differs = next && !same<unknown>(next, saved.value)
      designs.value.setDesign(info(), differs ? { sql: sql.value, draft: next } : undefined)
    },
  })

  async function review(): Promise<void> {
    if (!design.value) return
    const table = { schema: info().schema, name: info().name }
    await useDesignerStore().review(connection(), { kind: 'alter table', table, ...design.value })
  }

  return {
    saved,
    draft,
    dirty: computed(() => design.value !== undefined),
    outdated: computed(() => sql.value !== info().sql),
    discard: () => designs.value.setDesign(info()),
    review,
  }
}
