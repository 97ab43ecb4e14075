// Runs in the page before the app does. It only listens: the app is measured as it was built.

const probe = (window.probe = { calls: [], events: {} })

for (const type of ['change', 'click', 'scroll']) {
  addEventListener(type, () => (probe.events[type] = performance.now()), true)
}

window.Worker = class extends Worker {
  #open = new Map()

  constructor(...options) {
    super(...options)
    this.addEventListener('message', ({ data }) => {
      const call = data?.kind === 'reply' && this.#open.get(data.id)
      if (!call) return
      this.#open.delete(data.id)
      call.end = performance.now()
      call.counted = data.output?.extent?.state ?? data.output?.state
      call.heapBytes = data.output?.heapBytes
    })
  }

  postMessage(message, ...rest) {
    const { kind, name = kind, options, input } = message?.call ?? {}
    if (kind) {
      const table = input?.query?.source.table?.name
      const call = { name, table, location: options?.location.kind, start: performance.now() }
      this.#open.set(message.id, call)
      probe.calls.push(call)
    }
    super.postMessage(message, ...rest)
  }
}

/** Resolves to the time at which the first frame that passes `test` has been painted. */
probe.painted = (test) =>
  new Promise((resolve) => {
    const frame = () => {
      if (!test()) return requestAnimationFrame(frame)
      const { port1, port2 } = new MessageChannel()
      port1.onmessage = () => resolve(performance.now())
      port2.postMessage(null)
    }
    requestAnimationFrame(frame)
  })

probe.until = async (find) => {
  while (!find()) await new Promise((resolve) => setTimeout(resolve, 50))
  return find()
}

/** Resolves to the first answered call that passes `test`. */
probe.answered = (test, since) =>
  probe.until(() => probe.calls.find((call) => call.start >= since && call.end && test(call)))

probe.grid = () =>
  [...document.querySelectorAll('[role=grid]')].find((grid) =>
    grid.checkVisibility({ visibilityProperty: true }),
  )

/** Scrolls to a share of the grid's height, and times the page of rows that this asks for. */
probe.jump = async (share) => {
  const grid = probe.grid()
  const since = performance.now()
  grid.scrollTop = share * grid.scrollHeight
  await new Promise((resolve) => setTimeout(resolve, 70))
  if (!probe.calls.some((call) => call.start > since && call.name === 'rows.page')) return undefined
  const scrolled = probe.events.scroll
  const call = await probe.answered(({ name }) => name === 'rows.page', since)
  // The wait counts from the scroll, so it includes any time in a queue.
  return {
    fetch: call.end - call.start,
    wait: call.end - Math.min(scrolled, call.start),
    counted: call.counted,
  }
}

/** A file picker cannot be driven, so exports go to a real file in the browser's own storage. */
probe.file = async (name) =>
  (await navigator.storage.getDirectory()).getFileHandle(name, { create: true })
window.showSaveFilePicker = () => probe.file('exported')

/** The peer of the working copy and of the export. */
probe.streamCopy = async (file, name) => {
  const start = performance.now()
  await file.stream().pipeTo(await (await probe.file(name)).createWritable())
  return performance.now() - start
}
