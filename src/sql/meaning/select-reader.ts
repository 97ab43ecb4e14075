import { foldName, sameName } from '../quote'
import { isKeyword, unquote } from '../tokens'
import { bareTerm, expressionParts, soleColumn, splitAlias } from './expression-parts'
import { fromItems, type FromItem } from './from-clause'
import { fact, type Meaning, type Origin } from './meaning'
import {
  fieldNamed,
  nameFact,
  resolve,
  shownFields,
  type Field,
  type NameScope,
  type Relation,
} from './name-scope'
import { clausesOf, cutAt, excerpt, listOf, takePath, type Nodes } from './token-tree'

/** One SELECT of a compound, or one row of VALUES. */
interface Arm {
  readonly fields: readonly Field[]
  /** For its ORDER BY, where an alias comes before a column. */
  readonly ordering: NameScope
}

const CLAUSES = ['FROM', 'WHERE', 'GROUP', 'HAVING', 'WINDOW']

/**
 * Resolves names and `*` as SQLite does, and notes all that depends on the schema: what each name
 * stands for, and what meets what by position. SQLite itself tells only whether a text compiles.
 */
export class SelectReader {
  readonly meaning: Meaning = new Map()
  /** The columns that NATURAL or USING joins. */
  readonly joinedByName: Origin[] = []

  constructor(
    /** Of the definition that is read. */
    private readonly id: string,
    private readonly findRelation: (names: readonly string[]) => Relation,
  ) {}

  /** Gives the result's columns. A recursive table needs them early, through `onFirstArm`. */
  select(
    nodes: Nodes,
    outer?: NameScope,
    onFirstArm?: (fields: readonly Field[]) => void,
  ): readonly Field[] {
    const start = nodes.findIndex((node) => isKeyword(node, 'SELECT', 'VALUES'))
    const scope = start > 0 ? this.withTables(nodes.slice(1, start), outer) : outer
    const [body = []] = cutAt(nodes.slice(start), (node) => isKeyword(node, 'ORDER', 'LIMIT'))
    const { ORDER: order = [], LIMIT: limit = [] } = clausesOf(nodes, 'ORDER', 'LIMIT')
    const arms: Arm[] = []
    for (const part of cutAt(body, (node) => isKeyword(node, 'UNION', 'INTERSECT', 'EXCEPT'))) {
      const own = part.slice(part.findIndex((node) => isKeyword(node, 'SELECT', 'VALUES')))
      arms.push(...(isKeyword(own[0], 'VALUES') ? this.rows(own, scope) : [this.arm(own, scope)]))
      onFirstArm?.(arms[0]?.fields ?? [])
    }
    const [first, ...others] = arms
    if (!first) return []
    for (const [index, { fields }] of others.entries()) {
      this.pair(`arm ${index} ${body[0]?.at}`, fields, first.fields, 'is combined with')
    }
    this.terms('ORDER BY', order, first.fields, first.ordering)
    this.expression(limit, scope)
    return first.fields
  }

  expression(nodes: Nodes, scope: NameScope | undefined): void {
    for (const part of expressionParts(nodes)) {
      if (part.kind === 'column') this.name(part.path, scope)
      else if (part.kind === 'table') {
        this.row(part.path, shownFields(this.relation(part.path, scope)))
      } else {
        const fields = this.select(part.nodes, scope)
        if (!part.exists) this.row(part.nodes, fields)
      }
    }
  }

  name(path: Nodes, scope: NameScope | undefined): Origin | undefined {
    const origin = resolve(scope, path)
    this.meaning.set(path[0]?.at ?? -1, [nameFact(path, origin)])
    return origin
  }

  /** Notes which of `left` meets which of `right`. A column that meets itself may move freely. */
  pair(place: string, left: readonly Field[], right: readonly Field[], verb: string): void {
    const facts = left.flatMap(({ origin }, index) => {
      const other = right[index]?.origin
      return other && other.id !== origin.id ? [fact`${origin} ${verb} ${other}`] : []
    })
    this.meaning.set(place, facts)
  }

  /** The columns of a view or common table that names them in a list. */
  listed(list: Nodes, fields: readonly Field[]): Field[] {
    const named = listOf(list).map((term): Field => {
      const name = term[0] ? unquote(term[0]) : ''
      return { name, origin: { ...this.originOf(term), label: `its column ${name}` } }
    })
    this.pair(`list ${list[0]?.at}`, named, fields, 'shows')
    return named
  }

  relation(path: Nodes, scope?: NameScope): Relation {
    const names = path.map(unquote)
    const [name = '', second] = names
    for (let each = second === undefined ? scope : undefined; each; each = each.outer) {
      const fields = each.commonTables?.get(foldName(name))
      if (fields) return { name, fields: fields() }
    }
    return this.findRelation(names)
  }

  /** Also gives what `*` stands for, in which a column that is joined by name stands once. */
  from(items: readonly FromItem[], outer?: NameScope): { relations: Relation[]; star: Field[] } {
    const relations: Relation[] = []
    const star: Field[] = []
    for (const item of items) {
      const relation = this.item(item, outer)
      const own = shownFields(relation)
      const joined = item.natural
        ? own.filter(({ name }) => fieldNamed(star, name))
        : item.using.flatMap((node) => fieldNamed(own, unquote(node)) ?? [])
      const facts = joined.map(
        ({ name, origin }) =>
          fact`${fieldNamed(star, name)?.origin ?? name} is joined to ${origin}`,
      )
      for (const { name, origin } of joined) {
        this.joinedByName.push(origin, fieldNamed(star, name)?.origin ?? origin)
      }
      this.meaning.set(`join ${item.at}`, facts)
      relations.push(relation)
      star.push(...own.filter((field) => !joined.includes(field)))
    }
    return { relations, star }
  }

  private item({ at, path, subquery, alias }: FromItem, outer?: NameScope): Relation {
    const found: Relation = subquery
      ? { name: '', fields: this.select(subquery, outer) }
      : this.relation(path, outer)
    const through = (origin: Origin): Origin => ({ ...origin, via: `${at} ${origin.via ?? ''}` })
    return {
      name: alias ? unquote(alias) : found.name,
      fields: found.fields.map((field) => ({ ...field, origin: through(field.origin) })),
      rowid: found.rowid && through(found.rowid),
    }
  }

  private withTables(nodes: Nodes, outer?: NameScope): NameScope {
    const commonTables = new Map<string, () => readonly Field[]>()
    const scope = { relations: [], commonTables, outer }
    for (const [name, ...rest] of listOf(nodes.slice(Number(isKeyword(nodes[0], 'RECURSIVE'))))) {
      if (!name) continue
      const [list, body] = [rest[0]?.inside, rest.at(-1)?.inside ?? []]
      let known: readonly Field[] | undefined
      commonTables.set(foldName(unquote(name)), () => {
        if (known) return known
        known = []
        this.select(body, scope, (fields) => (known = list ? this.listed(list, fields) : fields))
        return known
      })
    }
    return scope
  }

  private arm(nodes: Nodes, outer?: NameScope): Arm {
    const clauses = clausesOf(nodes, ...CLAUSES)
    const { SELECT: results = [], FROM: from = [], GROUP: group = [] } = clauses
    const items = fromItems(from)
    const { relations, star } = this.from(items, outer)
    const aliases: Field[] = []
    const skipped = Number(isKeyword(results[0], 'DISTINCT', 'ALL'))
    const fields = listOf(results.slice(skipped)).flatMap((term) => {
      if (term.at(-1)?.text === '*') {
        const table = takePath(term).path.map(unquote).at(-2)
        if (table === undefined) return star
        return relations.filter(({ name }) => sameName(name, table)).flatMap(shownFields)
      }
      const { expression, alias } = splitAlias(term)
      const field = this.result(expression, { relations, outer })
      if (!alias) return [field]
      aliases.push({ ...field, name: unquote(alias) })
      return aliases.slice(-1)
    })
    const aliased = [{ name: '', fields: aliases }]
    const scope = { relations, outer: { relations: aliased, outer } }
    for (const { expressions } of items) this.expression(expressions, scope)
    for (const name of ['WHERE', 'HAVING', 'WINDOW']) this.expression(clauses[name] ?? [], scope)
    this.terms('GROUP BY', group, fields, scope)
    return { fields, ordering: { relations: aliased, outer: scope } }
  }

  private rows(nodes: Nodes, scope?: NameScope): Arm[] {
    return nodes.flatMap(({ inside }) => {
      if (!inside) return []
      const fields = listOf(inside).map((term, index) => ({
        ...this.result(term, scope),
        name: `column${index + 1}`,
      }))
      return [{ fields, ordering: { relations: [] } }]
    })
  }

  private result(nodes: Nodes, scope?: NameScope): Field {
    this.expression(nodes, scope)
    const path = soleColumn(nodes)
    const name = path?.map(unquote).at(-1) ?? excerpt(nodes)
    return { name, origin: (path && resolve(scope, path)) ?? this.originOf(nodes) }
  }

  /** A number in ORDER BY or GROUP BY stands for the result column at that position. */
  private terms(clause: string, nodes: Nodes, fields: readonly Field[], scope: NameScope): void {
    for (const term of listOf(nodes.slice(1))) {
      const [number, more] = bareTerm(term).filter((node) => node.text !== '+')
      if (number?.kind !== 'number' || more) {
        // Within an expression, a column comes before an alias.
        this.expression(term, clause === 'ORDER BY' && !soleColumn(term) ? scope.outer : scope)
        continue
      }
      const origin = fields[Number(number.text) - 1]?.origin ?? 'no column'
      this.meaning.set(number.at, [fact`${clause} ${number.text} is ${origin}`])
    }
  }

  /** A subquery's columns are compared or assigned by position. */
  private row(nodes: Nodes, fields: readonly Field[]): void {
    const facts = fields.map(({ origin }, index) => {
      const place = { id: String(index), label: `value ${index + 1}` }
      return fact`${place} of “${excerpt(nodes)}” is ${origin}`
    })
    this.meaning.set(`row ${nodes[0]?.at}`, facts)
  }

  private originOf(nodes: Nodes): Origin {
    return { id: `${this.id} ${nodes[0]?.at}`, label: excerpt(nodes) }
  }
}
