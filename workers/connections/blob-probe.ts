import type { CancelProbe } from './running-job'

/** Each poll stalls the worker for a round trip to the browser, so this trades speed for a quick cancel. */
const POLL_MS = 75

/** A synchronous request is the one thing that a busy worker can learn from without shared memory. */
function isRevoked(url: string): boolean {
  const request = new XMLHttpRequest()
  try {
    request.open('GET', url, false)
    request.send()
    return request.status !== 200
  } catch {
    return true
  }
}

/** Tries a live URL first: under a policy without `blob:`, every poll would look like a cancel. */
export function blobProbe(): CancelProbe {
  const live = URL.createObjectURL(new Blob())
  const works = !isRevoked(live)
  URL.revokeObjectURL(live)
  return { interval: POLL_MS, works, isRevoked }
}
