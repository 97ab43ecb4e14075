import type { SqlError } from '../error'
import { UNREADABLE_GEOMETRY } from '../geometry/functions'
import { typeNamed } from '../geometry/geometry'
import type { Failure } from '../protocol/edits'
import { sameName } from '../quote'
import type { TableInfo } from '../schema'
import { codeTokens, isKeyword, unquote } from '../tokens'
import type { Link } from './foreign-keys'
import { touches, type Step } from './plan'

type Explanation = Pick<Failure, 'reason' | 'columnNames' | 'malformedKey'>

/** The columns that a message lists as `table.column`. */
function listed(table: TableInfo, list: string): string[] {
  return table.columns
    .map((column) => column.name)
    .filter((name) => `, ${list}, `.includes(`, ${table.name}.${name}, `))
}

/** SQLite gives a CHECK's expression, or its name if it has one. */
function checkText(table: TableInfo, nameOrExpression: string): string {
  const tokens = codeTokens(table.sql)
  const at = tokens.findIndex(
    (token, index) =>
      isKeyword(tokens[index - 1], 'CONSTRAINT') &&
      unquote(token) === nameOrExpression &&
      isKeyword(tokens[index + 1], 'CHECK'),
  )
  if (at < 0) return nameOrExpression
  let depth = 0
  const close = tokens.slice(at + 2).find(({ text }) => {
    depth += Number(text === '(') - Number(text === ')')
    return depth === 0
  })
  return table.sql.slice(tokens[at + 2]?.end, close?.start).trim()
}

function mentioned(table: TableInfo, expression: string): string[] {
  const names = codeTokens(expression)
    .filter((token) => token.kind !== 'string')
    .map(unquote)
  return table.columns
    .map((column) => column.name)
    .filter((name) => names.some((each) => sameName(each, name)))
}

const subject = (columnNames: readonly string[], otherwise: string): string =>
  columnNames.join(' and ') || otherwise

type Rule = readonly [RegExp, (table: TableInfo, ...found: string[]) => Explanation]

const RULES: readonly Rule[] = [
  [
    /^NOT NULL constraint failed: (.*)/s,
    (table, list = '') => {
      const columnNames = listed(table, list)
      return { reason: `${subject(columnNames, list)} needs a value.`, columnNames }
    },
  ],
  [
    /^UNIQUE constraint failed: (.*)/s,
    (table, list = '') => {
      const columnNames = listed(table, list)
      const reason = `This would be a duplicate: another row has the same ${subject(columnNames, 'values')}.`
      return { reason, columnNames }
    },
  ],
  [
    /^CHECK constraint failed: (.*)/s,
    (table, check = '') => {
      const rule = checkText(table, check)
      return { reason: `The row breaks the rule ${rule}.`, columnNames: mentioned(table, rule) }
    },
  ],
  [
    /^cannot store (\w+) value in (\w+) column (.*)/s,
    (table, given, wanted, list = '') => {
      const columnNames = listed(table, list)
      return {
        reason: `${subject(columnNames, list)} takes only ${wanted} values, and this is ${given}.`,
        columnNames,
      }
    },
  ],
  [
    /^datatype mismatch/,
    (table) => {
      const columnNames = table.columns.filter((each) => each.isRowid).map((each) => each.name)
      return { reason: `${subject(columnNames, 'The key')} must be a whole number.`, columnNames }
    },
  ],
  [
    /^FOREIGN KEY constraint failed/,
    () => ({ reason: 'This would leave a row that refers to a missing parent.', columnNames: [] }),
  ],
  [
    /^(?:no such column:|table .* has no column named) (.*)/s,
    (_, name = '') => ({
      reason: `This change needs the column ${name}, which is no longer there. It may have been renamed or dropped.`,
      columnNames: [],
    }),
  ],
  [
    /^no such function: (\w+) \(of the SpatiaLite/,
    (table, name) => ({
      reason: `${table.name} is guarded by SpatiaLite’s triggers. They call its function ${name}, which Litedesk does not have, so make this change in a program that has SpatiaLite.`,
      columnNames: [],
    }),
  ],
  [
    new RegExp(`^${UNREADABLE_GEOMETRY}`),
    (table) => ({
      reason: 'The spatial index needs a geometry that it can read, or NULL.',
      columnNames: table.columns
        .filter((each) => typeNamed(each.declaredType))
        .map((each) => each.name),
    }),
  ],
  [
    /^no such (collation sequence|function|module|tokenizer): (.*)/s,
    (_, kind, name) => ({
      reason: `This change needs the ${kind} ${name}, which Litedesk does not have.`,
      columnNames: [],
    }),
  ],
]

function malformedKey(table: TableInfo, error: SqlError): Explanation | undefined {
  if (!/^(foreign key mismatch|no such table)/.test(error.message)) return undefined
  const key = [...table.foreignKeys, ...table.referencedBy].find((each) => each.malformed)
  if (!key && !error.message.startsWith('foreign key')) return undefined
  const which = key
    ? `The foreign key from ${key.child.name} (${key.columns.join(', ')}) to ${key.parent.name}`
    : 'A foreign key'
  return {
    reason: `${which} is malformed, which blocks this change while foreign keys are enforced.`,
    columnNames: [],
    malformedKey: true,
  }
}

/** SQLite's refusal of a step in plain words, with the columns that it concerns. */
export function explainRefusal(error: SqlError, { table, change }: Step): Explanation {
  for (const [pattern, explain] of RULES) {
    const [matched, ...found] = pattern.exec(error.message) ?? []
    if (!matched) continue
    const explanation = explain(table, ...found)
    const edited = explanation.columnNames.filter(
      (name) => change.kind !== 'delete' && change.cells.has(name),
    )
    return edited.length > 0 ? { ...explanation, columnNames: edited } : explanation
  }
  const refuser = error.code === 'SQLITE_CONSTRAINT' ? 'A rule of the database' : 'SQLite'
  return (
    malformedKey(table, error) ?? { reason: `${refuser} refused this change.`, columnNames: [] }
  )
}

/** A foreign key that a step broke at one end: by itself, or through a trigger or a cascade. */
export function explainBrokenKey(step: Step, link: Link, end: 'parent' | 'child'): Explanation {
  const { key, parent, child } = link
  if (link.unenforced)
    return {
      reason: `Rows of ${child.name} would pass to another row of ${parent.name}, which takes their parent’s key. Give that row another key, or change those rows too.`,
      columnNames: step.table === parent ? key.parentColumns : [],
    }
  const leaves = step.table === parent && step.change.kind !== 'insert'
  if (end === 'parent' && leaves && touches(step, key.parentColumns))
    return {
      reason: `Rows of ${child.name} still refer to this row.`,
      columnNames: key.parentColumns,
    }
  const refers = step.table === child && step.change.kind !== 'delete'
  if (end === 'child' && refers && touches(step, key.columns)) {
    const reason = `${key.columns.join(' and ')} must refer to a row of ${parent.name}, and there is no such row.`
    return { reason, columnNames: key.columns }
  }
  const reason = `Through a trigger or a cascade, this would leave rows of ${child.name} that refer to a missing parent in ${parent.name}.`
  return { reason, columnNames: [] }
}
