import { useEventListener } from '@vueuse/core'
import { plural } from '@/sql/quantities'
import { formatKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import { notify } from '@/stores/notices'
import { ask } from '@/stores/questions'
import { copyAtHand, readCopy, type Copied, type CopyAs } from './copy'
import { EXACT_TYPE } from './exact-copy'
import type { Grid } from '../use-grid'
import { cleared, fill, paste } from './paste'
import { cellsIn } from '../selection/read-selection'
import type { GridSelection } from '../selection/use-selecting'

export interface GridClipboard {
  copy(format?: CopyAs): Promise<void>
  paste(): Promise<void>
}

/** A paste from a menu can read plain text only, so it knows our own copy by that. */
let lastCopied: Copied | undefined

function put(event: ClipboardEvent, copied: Copied): void {
  event.preventDefault()
  event.clipboardData?.setData('text/plain', copied.text)
  if (copied.exact) event.clipboardData?.setData(EXACT_TYPE, copied.exact)
  lastCopied = copied
}

/** Only a copy event can carry a private flavour, and only a recent click or key can cause one. */
function write(copied: Copied): boolean {
  const onCopy = (event: ClipboardEvent): void => put(event, copied)
  window.addEventListener('copy', onCopy, { capture: true })
  const written = document.execCommand('copy')
  window.removeEventListener('copy', onCopy, { capture: true })
  return written
}

async function read(): Promise<Copied> {
  const text = await navigator.clipboard.readText().catch((cause: unknown) => {
    const message = `The browser keeps the clipboard from menus. Press ${formatKeys(KEYS.paste)}.`
    throw new Error(message, { cause })
  })
  const ours = lastCopied?.text.replaceAll('\r', '') === text.replaceAll('\r', '')
  return { text, exact: ours ? lastCopied?.exact : undefined }
}

export function useGridClipboard(grid: Grid): GridClipboard {
  const { table, model, selecting, job } = grid

  /** Whole rows are moved. Emptying their cells would leave rows of NULLs behind. */
  async function cut(copied: Copied, { rows }: GridSelection): Promise<void> {
    if (!selecting.wholeRows.value || !table.isEditable) return fill(grid, [[cleared]])
    await table.cutRows(rows, copied.text)
  }

  async function pasteOrMove(copied: Copied): Promise<void> {
    if (!table.isEditable || !(await table.pasteRows(copied.text))) await paste(grid, copied)
  }

  async function copy(format?: CopyAs): Promise<void> {
    const selection = selecting.selection.value
    if (!selection) return
    const copied = await job.run((options) => readCopy(model.value, selection, format, options))
    if (job.error) grid.refuse(job.error)
    if (!copied) return
    if (!write(copied)) {
      const answer = await ask({
        title: 'The copy is ready',
        message: 'It took a while, so the browser needs one more click to put it on the clipboard.',
        choices: [{ label: 'Copy', value: 'copy', variant: 'primary' }],
      })
      if (!answer) return
      if (!write(copied)) return grid.refuse('The browser refused to write to the clipboard.')
    }
    notify(`Copied ${plural(cellsIn(selection), 'cell')}.`)
  }

  // With no text field in focus, a browser sends these events to the body and not to the grid.
  const isOurs = (event: Event): boolean =>
    !event.defaultPrevented && document.activeElement === grid.element.value

  useEventListener(document, 'copy', (event) => {
    const selection = selecting.selection.value
    if (!isOurs(event) || !selection) return
    const copied = copyAtHand(table, selection)
    if (copied) return put(event, copied)
    event.preventDefault()
    // A browser ignores a copy that is asked for from inside another.
    setTimeout(copy)
  })

  useEventListener(document, 'cut', (event) => {
    const selection = selecting.selection.value
    if (!isOurs(event) || !selection) return
    const copied = copyAtHand(table, selection)
    if (!copied) return grid.refuse('This is too much to cut at once. Copy it, then press Delete.')
    put(event, copied)
    void grid.change(() => cut(copied, selection))
  })

  useEventListener(document, 'paste', (event) => {
    const data = event.clipboardData
    if (!isOurs(event) || !data) return
    event.preventDefault()
    const copied = { text: data.getData('text/plain'), exact: data.getData(EXACT_TYPE) }
    void grid.change(() => pasteOrMove(copied))
  })

  return { copy, paste: () => grid.change(async () => pasteOrMove(await read())) }
}
