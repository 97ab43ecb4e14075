const counts = new Intl.NumberFormat('en-US')
const shortCounts = new Intl.NumberFormat('en-US', { notation: 'compact' })
const measures = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 })

/** `3,503` */
export function formatCount(count: number | bigint): string {
  return counts.format(count)
}

/** `3.5K`, where there is little room. */
export function formatShortCount(count: number): string {
  return shortCounts.format(count)
}

/** `1 row`, `3,503 rows`; give `many` where adding an s is wrong. */
export function plural(count: number | bigint, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${Number(count) === 1 ? one : many}`
}

/** `1.02 GB`, in powers of 1,000. */
export function formatBytes(bytes: number): string {
  if (bytes < 1000) return plural(bytes, 'byte')
  let size = bytes
  for (const unit of ['KB', 'MB', 'GB']) {
    size /= 1000
    if (size < 999.5) return `${measures.format(size)} ${unit}`
  }
  return `${measures.format(size / 1000)} TB`
}

/** `4 ms`, `1.25 s`, `2 min 5 s` */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1) return '<1 ms'
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`
  if (milliseconds < 59_950) return `${measures.format(milliseconds / 1000)} s`
  const seconds = Math.round(milliseconds / 1000)
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`
}
