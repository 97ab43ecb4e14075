import { isName } from '../ddl/cursor'
import { isKeyword } from '../tokens'
import { clausesOf, cutAt, isSelect, listOf, takePath, type Node, type Nodes } from './token-tree'

/** One table or subquery of a FROM clause, and how it is joined to those before it. */
export interface FromItem {
  readonly at: number
  /** Empty for a subquery. */
  readonly path: Nodes
  readonly subquery?: Nodes
  readonly alias?: Node
  readonly natural: boolean
  readonly using: Nodes
  /** Its ON condition, and its arguments if it is a function. */
  readonly expressions: Nodes
}

const JOIN_WORDS = ['NATURAL', 'LEFT', 'RIGHT', 'FULL', 'OUTER', 'INNER', 'CROSS', 'JOIN']

function itemsOf(nodes: Nodes): FromItem[] {
  const start = nodes.findIndex((node) => node.text !== ',' && !isKeyword(node, ...JOIN_WORDS))
  const [first] = nodes.slice(start)
  if (start < 0 || !first) return []
  const { ON: on = [], USING: using = [] } = clausesOf(nodes, 'ON', 'USING')
  const { path, next } = takePath(nodes, start)
  const call = nodes[next]?.inside ? nodes.slice(next, next + 1) : []
  const named = nodes.slice(next + call.length).find((node) => !isKeyword(node, 'AS'))
  const isAlias = isName(named) && !isKeyword(named, 'ON', 'USING', 'INDEXED', 'NOT')
  const join = {
    natural: nodes.slice(0, start).some((node) => isKeyword(node, 'NATURAL')),
    using: listOf(using[0]?.inside ?? []).flat(),
    expressions: [on, call].map((inside) => ({ ...first, inside })),
  }
  const item = { ...join, at: first.at, alias: isAlias ? named : undefined }
  if (!first.inside) return [{ ...item, path }]
  if (isSelect(first.inside)) return [{ ...item, path: [], subquery: first.inside }]
  // The tables of a join in brackets are each joined as the whole is.
  const inner = fromItems(first.inside)
  return inner.map((each) => ({
    ...each,
    alias: item.alias ?? each.alias,
    natural: each.natural || join.natural,
    using: [...each.using, ...join.using],
    expressions: [...each.expressions, ...join.expressions],
  }))
}

export function fromItems(nodes: Nodes): FromItem[] {
  // The words before JOIN can also be names.
  const startsJoin = (index: number): boolean =>
    isKeyword(nodes[index], 'JOIN') ||
    (isKeyword(nodes[index], ...JOIN_WORDS) &&
      nodes[index - 1]?.text !== '.' &&
      startsJoin(index + 1))
  return cutAt(
    nodes,
    (node, index) => node.text === ',' || (startsJoin(index) && !startsJoin(index - 1)),
  ).flatMap(itemsOf)
}
