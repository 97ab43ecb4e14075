import { setDiagnostics } from '@codemirror/lint'
import type { Extension } from '@codemirror/state'
import { ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view'
import type { Connection } from '@/client/connection'
import { checkScript, type Problem } from '@/models/query/script-check'
import { toError } from '@/sql/error'

const PAUSE_MS = 400

/**
 * Checks the statements on screen once typing pauses. Only one check is ever under way, so behind a
 * long request there waits one, and not one for every pause.
 */
class Checker {
  private timer: ReturnType<typeof setTimeout> | undefined
  private state: 'idle' | 'checking' | 'outdated' | 'destroyed' = 'idle'
  private readonly stopListening: () => void

  constructor(
    private readonly view: EditorView,
    private readonly connection: Connection,
  ) {
    this.stopListening = connection.onChange(({ schema }) => schema && this.schedule())
    this.schedule()
  }

  update({ docChanged, viewportChanged }: ViewUpdate): void {
    if (docChanged || viewportChanged) this.schedule()
  }

  destroy(): void {
    this.state = 'destroyed'
    clearTimeout(this.timer)
    this.stopListening()
  }

  private schedule(): void {
    clearTimeout(this.timer)
    if (this.state === 'idle') this.timer = setTimeout(() => void this.check(), PAUSE_MS)
    else this.state = 'outdated'
  }

  private async check(): Promise<void> {
    this.state = 'checking'
    this.finish(await this.problems())
  }

  private async problems(): Promise<readonly Problem[]> {
    const { state, viewport } = this.view
    const window = { start: viewport.from, end: viewport.to }
    try {
      return await checkScript(this.connection, state.doc.toString(), window)
    } catch (error) {
      const message = `This text could not be checked: ${toError(error).message}`
      return [{ start: window.start, end: window.start, severity: 'warning', message }]
    }
  }

  private finish(problems: readonly Problem[]): void {
    if (this.state === 'destroyed') return
    const outdated = this.state === 'outdated'
    this.state = 'idle'
    if (outdated) return this.schedule()
    const diagnostics = problems.map(({ start, end, ...rest }) => ({
      from: start,
      to: end,
      ...rest,
    }))
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics))
  }
}

export function sqlCheck(connection: Connection): Extension {
  return ViewPlugin.define((view) => new Checker(view, connection))
}
