import type { Evidence, FormatChoice, FormatSpec } from '@/sql/column-formats/column-format'
import { COLUMN_FORMATS, definitionOf } from '@/sql/column-formats/column-formats'
import { specFor } from '@/sql/column-formats/guess-formats'
import type { ColumnSettings } from '../rows/column-layout'

const TIMESTAMPS = { seconds: 'unix-s', milliseconds: 'unix-ms' }

/** The format that the user set. One that a later version stored, and this one lacks, is passed over. */
export function choiceIn({ format, timestamp }: ColumnSettings): FormatChoice | undefined {
  if (format && Object.hasOwn(COLUMN_FORMATS, format.name)) return format
  return timestamp && { name: TIMESTAMPS[timestamp] }
}

/** Choosing an editor that the guessed format has no use for says that the guess is wrong. */
function impliedBy({ editor }: ColumnSettings, guess: FormatSpec): string | undefined {
  const { family } = definitionOf(guess.name)
  if (editor === 'checkbox') return 'flag'
  if (editor === 'number') return 'number'
  if (editor === 'text' || editor === 'multiline') {
    return family === 'Numbers' || family === 'Times' ? 'text' : undefined
  }
  if ((editor !== 'date' && editor !== 'datetime') || family === 'Times') return undefined
  return guess.offers?.[0] ?? (guess.affinity === 'integer' ? 'unix-s' : 'iso')
}

/** A column's format: the user's setting first, and else the guess. */
export function chosenFormat(
  settings: ColumnSettings,
  guess: FormatSpec,
  evidence: Evidence,
): FormatSpec {
  const name = impliedBy(settings, guess)
  const choice = choiceIn(settings) ?? (name && { name })
  if (!choice) return guess
  // With no values to go by, the editor says whether dates have a time of day.
  const isDated = settings.editor === 'date' || settings.editor === 'datetime'
  return specFor(choice, isDated ? { ...evidence, declaredType: settings.editor } : evidence)
}
