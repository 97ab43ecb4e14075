import { raw } from '../build'
import { plainName, qualifiedName } from '../ddl/names'
import { createIn } from '../ddl/splice'
import { creatableText, type StoredObject } from '../ddl/stored-objects'
import { literal } from '../quote'
import type { TableRef } from '../schema'
import type { Sql } from '../statement'
import type { TableDraft } from './table-draft'
import type { Rename } from './working-draft'

export interface ObjectRef extends TableRef {
  readonly kind: StoredObject['kind']
}

export type SchemaChange =
  | { readonly kind: 'create table'; readonly schema: string; readonly draft: TableDraft }
  | {
      readonly kind: 'alter table'
      readonly table: TableRef
      /** The CREATE text that the draft was made from. */
      readonly sql: string
      readonly draft: TableDraft
    }
  /** Rebuilds a table under the definition that it has. */
  | { readonly kind: 'rebuild table'; readonly table: TableRef }
  | { readonly kind: 'rename table'; readonly table: TableRef; readonly to: string }
  | {
      readonly kind: 'duplicate table'
      readonly table: TableRef
      readonly to: string
      readonly withRows: boolean
    }
  | { readonly kind: 'empty table'; readonly table: TableRef }
  | { readonly kind: 'drop'; readonly object: ObjectRef }
  /** Creates an index, view or trigger from its text, in place of `replaces` if that is given. */
  | {
      readonly kind: 'define'
      readonly schema: string
      readonly sql: string
      readonly replaces?: ObjectRef
    }

/** What a plan needs to know of the database. */
export interface SchemaFacts {
  /** Of every schema. */
  readonly objects: readonly StoredObject[]
  /** Views and triggers that already fail, each with SQLite's reason. */
  readonly broken: ReadonlyMap<StoredObject, string>
  /** The columns of the changed table that views and triggers join by NATURAL or USING. */
  readonly joined: ReadonlyMap<StoredObject, readonly string[]>
  /** Collations that the schema names and this build lacks. */
  readonly missingCollations: readonly string[]
  /** The table has a row in `sqlite_sequence`. */
  readonly hasCounter: boolean
}

/** Rows on their way into a table of another shape. */
export interface Copy {
  readonly from: TableRef
  readonly to: TableRef
  readonly create: string
  readonly sources: readonly string[]
  readonly targets: readonly string[]
  /** The unique indexes that the rows must satisfy, as they would be on `to`. */
  readonly uniqueIndexes: readonly string[]
}

export interface ChangePlan {
  /** They run in one transaction. */
  readonly statements: readonly string[]
  /** Foreign keys are off while it runs, so that nothing cascades. */
  readonly unenforced?: boolean
  readonly rebuilds?: boolean
  /** The table's own expressions that would change their meaning, in sentences. */
  readonly misread?: readonly string[]
  /** Tried row by row after a failure, to find the rows that do not fit. */
  readonly trial?: Copy
  /** The table whose foreign keys, in and out, may gain violations, and the names it ends with. */
  readonly rekeys?: {
    readonly table: TableRef
    readonly name: string
    readonly renames: readonly Rename[]
  }
}

export const KEYS_OFF = 'PRAGMA foreign_keys = OFF'
export const KEYS_ON = 'PRAGMA foreign_keys = ON'
export const BEGIN = 'BEGIN'
export const COMMIT = 'COMMIT'
export const ROLLBACK = 'ROLLBACK'
export const LEGACY_ALTER_ON = 'PRAGMA legacy_alter_table = ON'
export const LEGACY_ALTER_OFF = 'PRAGMA legacy_alter_table = OFF'
export const UNLOCK_SCHEMA = 'PRAGMA writable_schema = ON'
/** Also reloads the schema, so that a text that does not parse fails before the commit. */
export const LOCK_SCHEMA = 'PRAGMA writable_schema = RESET'

export function systemTable(schema: string, name: string): string {
  return `${plainName(schema)}.${name}`
}

export function dropStatement(object: ObjectRef): string {
  return `DROP ${object.kind.toUpperCase()} ${qualifiedName(object)}`
}

/** Makes an index, view or trigger again, with the very text that it had. */
export function remakeStatements(object: StoredObject): string[] {
  const text = creatableText(object)
  if (text === object.sql) return [createIn(object.schema, text)]
  return [
    createIn(object.schema, text),
    UNLOCK_SCHEMA,
    `UPDATE ${systemTable(object.schema, 'sqlite_schema')} SET sql = ${literal(object.sql)}\n` +
      `  WHERE type = 'trigger' AND name = ${literal(object.name)}`,
    LOCK_SCHEMA,
  ]
}

/** A plan binds nothing, so that the text shown is the whole of what runs. */
export function statementOf(text: string): Sql {
  return raw(text)
}

/** An index's stored text can end in a comment, which would swallow the semicolon. */
export function terminated(text: string): string {
  return text.slice(text.lastIndexOf('\n') + 1).includes('--') ? `${text}\n;` : `${text};`
}

/** All that is run for a plan, as the user sees it. */
export function scriptOf(plan: ChangePlan, foreignKeys: boolean): string {
  const transaction = [BEGIN, ...plan.statements, COMMIT]
  const all = plan.unenforced && foreignKeys ? [KEYS_OFF, ...transaction, KEYS_ON] : transaction
  return all.map(terminated).join('\n')
}
