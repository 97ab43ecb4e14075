import { isName } from '../ddl/cursor'
import { isKeyword } from '../tokens'
import { isSelect, takePath, type Node, type Nodes } from './token-tree'

/** The parts of an expression that the schema gives a meaning. */
export type ExpressionPart =
  | { readonly kind: 'column'; readonly path: Nodes }
  /** As in `x IN t`. */
  | { readonly kind: 'table'; readonly path: Nodes }
  | { readonly kind: 'subquery'; readonly nodes: Nodes; readonly exists: boolean }

const BEFORE_OPERAND = `AND OR NOT IS IN LIKE GLOB REGEXP MATCH BETWEEN ESCAPE CASE WHEN THEN ELSE
  DISTINCT ALL FROM BY WHERE SET`.split(/\s+/)
const BEFORE_OTHER_NAME = ['AS', 'COLLATE', 'OVER']
const NEVER_NAMES = ['NULL', 'ISNULL', 'NOTNULL', 'ORDER', ...BEFORE_OPERAND]

function awaitsOperand(before: Node | undefined): boolean {
  if (!before) return true
  return before.kind === 'symbol' ? !before.inside : isKeyword(before, ...BEFORE_OPERAND)
}

/** A string is a name only as part of a path. */
function startsColumn(nodes: Nodes, index: number): boolean {
  const node = nodes[index]
  if (!isName(node) || isKeyword(node, ...NEVER_NAMES)) return false
  return node.kind !== 'string' || nodes[index + 1]?.text === '.'
}

export function* expressionParts(nodes: Nodes): Generator<ExpressionPart> {
  for (let index = 0; index < nodes.length; index++) {
    const [before, inside] = [nodes[index - 1], nodes[index]?.inside]
    if (inside && isSelect(inside)) {
      yield { kind: 'subquery', nodes: inside, exists: isKeyword(before, 'EXISTS') }
    } else if (inside) yield* expressionParts(inside)
    else if (awaitsOperand(before) && startsColumn(nodes, index)) {
      const { path, next } = takePath(nodes, index)
      if (!nodes[next]?.inside) yield { kind: isKeyword(before, 'IN') ? 'table' : 'column', path }
      index = next - 1
    }
  }
}

/** Without the brackets around all of it, and a COLLATE or an order after it. */
export function bareTerm(nodes: Nodes): Nodes {
  const end = nodes.findIndex((node, index) => {
    const isSuffix = isKeyword(node, 'COLLATE', 'ASC', 'DESC', 'NULLS')
    return isSuffix && !awaitsOperand(nodes[index - 1])
  })
  const ends = end >= 0 && nodes.slice(end).every(isName)
  const term = ends ? nodes.slice(0, end) : nodes
  const inside = term.length === 1 ? term[0]?.inside : undefined
  return inside && !isSelect(inside) ? bareTerm(inside) : term
}

/** The column that is the whole of the expression, if one is. */
export function soleColumn(nodes: Nodes): Nodes | undefined {
  const term = bareTerm(nodes)
  const { path, next } = takePath(term)
  return startsColumn(term, 0) && next === term.length ? path : undefined
}

/** A result column's expression, and the name that it is given with or without AS. */
export function splitAlias(nodes: Nodes): { expression: Nodes; alias?: Node } {
  const [before, last] = [nodes.at(-2), nodes.at(-1)]
  if (isKeyword(before, 'AS')) return { expression: nodes.slice(0, -2), alias: last }
  const isAlias =
    isName(last) &&
    !isKeyword(last, 'END', ...NEVER_NAMES) &&
    !isKeyword(before, ...BEFORE_OTHER_NAME) &&
    !awaitsOperand(before)
  return isAlias ? { expression: nodes.slice(0, -1), alias: last } : { expression: nodes }
}
