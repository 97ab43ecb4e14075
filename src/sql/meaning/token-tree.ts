import { codeTokens, isKeyword, type Token } from '../tokens'

/** A token, or an opening bracket with all that it encloses. */
export interface Node extends Token {
  /** Its number among the statement's tokens, which a rename leaves as it is. */
  readonly at: number
  readonly inside?: Nodes
}

export type Nodes = readonly Node[]

export function tokenTree(sql: string): Nodes {
  const top: Node[] = []
  const open = [top]
  for (const [at, token] of codeTokens(sql).entries()) {
    const inside = token.text === '(' ? [] : undefined
    if (token.text === ')') open.pop()
    else open.at(-1)?.push({ ...token, at, inside })
    if (inside) open.push(inside)
  }
  return top
}

/** Cuts before each node that `starts` a part. */
export function cutAt(nodes: Nodes, starts: (node: Node, index: number) => boolean): Nodes[] {
  const parts: Node[][] = [[]]
  for (const [index, node] of nodes.entries()) {
    if (index > 0 && starts(node, index)) parts.push([])
    parts.at(-1)?.push(node)
  }
  return parts
}

/** The parts between the separators. */
export function listOf(nodes: Nodes, separator = ','): Nodes[] {
  return cutAt(nodes, (node) => node.text === separator).map((part) =>
    part.filter((node) => node.text !== separator),
  )
}

/** What follows each of these keywords, up to the next of them. */
export function clausesOf(nodes: Nodes, ...keywords: string[]): Partial<Record<string, Nodes>> {
  const parts = cutAt(nodes, (node, index) => {
    // WINDOW can also be a name, and FROM part of IS DISTINCT FROM.
    if (isKeyword(node, 'WINDOW') && !isKeyword(nodes[index + 2], 'AS')) return false
    if (isKeyword(node, 'FROM') && isKeyword(nodes[index - 1], 'DISTINCT')) return false
    return isKeyword(node, ...keywords)
  })
  return Object.fromEntries(parts.map(([first, ...rest]) => [first?.text.toUpperCase(), rest]))
}

/** The names of `a`, `a.b` or `a.b.c` at the start, and what follows them. */
export function takePath(nodes: Nodes, from = 0): { path: Nodes; next: number } {
  let next = from + 1
  while (nodes[next]?.text === '.') next += 2
  return { path: nodes.slice(from, next).filter((node) => node.text !== '.'), next }
}

export function isSelect(nodes: Nodes): boolean {
  return isKeyword(nodes[0], 'SELECT', 'VALUES', 'WITH')
}

/** For a message: what is in brackets is left out. */
export function excerpt(nodes: Nodes): string {
  const words = nodes.map((node, index) => {
    const blank = index > 0 && !node.inside && node.start !== nodes[index - 1]?.end ? ' ' : ''
    return blank + (node.inside ? '(…)' : node.text)
  })
  const text = words.join('')
  return text.length > 40 ? `${text.slice(0, 40)}…` : text
}
