import { hasName } from '../ddl/names'
import { unquote } from '../tokens'
import { expressionParts } from './expression-parts'
import { tokenTree } from './token-tree'

/** The first word of an expression that a new column of one of these names would take over. */
export function capturedBy(expression: string, names: readonly string[]): string | undefined {
  for (const part of expressionParts(tokenTree(expression))) {
    const last = part.kind === 'column' ? part.path.at(-1) : undefined
    if (last && hasName(names, unquote(last))) return last.text
  }
  return undefined
}
