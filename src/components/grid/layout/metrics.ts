// The grid lays itself out by arithmetic, so these are in script; DataGrid hands them to its CSS.
export const ROW_HEIGHT = 28
export const HEADER_HEIGHT = 69
export const MIN_COLUMN_WIDTH = 48

/** Wide enough for the largest row number. */
export function gutterWidth(rowCount: number): number {
  return 20 + 8 * Math.max(3, String(rowCount).length)
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value))
}
