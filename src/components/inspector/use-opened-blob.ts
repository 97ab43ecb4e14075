import { shallowRef, watch, type Ref } from 'vue'
import { openBlob, type OpenedBlob } from '@/sql/column-formats/blobs/open-blob'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import { isJson } from '@/models/editors/json-pieces'
import { isSpelled } from '@/models/editors/editor-for'

/** What only the column can tell: that 16 bytes are a UUID, say, or a short vector. */
function byFormat(bytes: Uint8Array, format: ColumnFormat | undefined): OpenedBlob | undefined {
  if (format?.spec.storedValues) return { titles: [], bytes }
  if (!format || !isSpelled(bytes, format)) return undefined
  const text = format.text?.(bytes)
  if (text === undefined) return undefined
  const kind = format.isJson || isJson(text) ? 'json' : 'text'
  return { titles: [format.label], bytes, content: { kind, text } }
}

/** Follows what a blob holds. Undefined while it is being unpacked, and where there is no blob. */
export function useOpenedBlob(
  bytes: () => Uint8Array | undefined,
  format: () => ColumnFormat | undefined,
): Readonly<Ref<OpenedBlob | undefined>> {
  const opened = shallowRef<OpenedBlob>()
  watch(
    [bytes, format],
    async ([blob, known], _before, onCleanup) => {
      opened.value = blob && byFormat(blob, known)
      if (!blob || opened.value) return
      let wanted = true
      onCleanup(() => (wanted = false))
      const found = await openBlob(blob)
      if (wanted) opened.value = found
    },
    { immediate: true },
  )
  return opened
}
