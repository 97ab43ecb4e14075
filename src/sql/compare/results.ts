import { join, name, raw, sql } from '../build'
import type { DifferenceKind } from '../protocol/structure'
import type { Sql } from '../statement'

// A comparison's tables in the scratch database.

export const SELECT_COUNTERS = raw('SELECT name, CAST(seq AS INTEGER) FROM main.sqlite_sequence')

export class ResultTables {
  private readonly rows: Sql
  private readonly script: Sql

  constructor(private readonly id: number) {
    this.rows = name(`comparison_${id}_rows`)
    this.script = name(`comparison_${id}_script`)
  }

  /** A row is numbered among all of its table's and among its own kind, so any page is one seek. */
  create(): Sql[] {
    const index = (suffix: string): Sql => name(`comparison_${this.id}_${suffix}`)
    return [
      sql`CREATE TABLE ${this.rows} (source, position, kind, rank, before, after, changed)`,
      sql`CREATE INDEX ${index('by_position')} ON ${this.rows} (source, position)`,
      sql`CREATE INDEX ${index('by_rank')} ON ${this.rows} (source, kind, rank)`,
      sql`CREATE TABLE ${this.script} (stage, line)`,
      sql`CREATE INDEX ${index('by_stage')} ON ${this.script} (stage)`,
    ]
  }

  drop(): Sql[] {
    return [this.rows, this.script].map((table) => sql`DROP TABLE IF EXISTS ${table}`)
  }

  insertRow(): Sql {
    return sql`INSERT INTO ${this.rows} VALUES (?, ?, ?, ?, ?, ?, ?)`
  }

  insertLine(): Sql {
    return sql`INSERT INTO ${this.script} VALUES (?, ?)`
  }

  deleteLines(firstStage: number, lastStage: number): Sql {
    return sql`DELETE FROM ${this.script} WHERE stage BETWEEN ${firstStage} AND ${lastStage}`
  }

  selectPage(table: number, kind: DifferenceKind | undefined, offset: number, limit: number): Sql {
    const from = kind
      ? sql`kind = ${kind} AND rank >= ${offset} ORDER BY rank`
      : sql`position >= ${offset} ORDER BY position`
    return sql`SELECT before, after, changed FROM ${this.rows}
      WHERE source = ${table} AND ${from} LIMIT ${BigInt(limit)}`
  }

  selectLines(): Sql {
    return sql`SELECT line FROM ${this.script} ORDER BY stage, rowid`
  }
}

/** A table that sorts rows of `width` values by the given positions. */
export function sorterStatements(
  label: string,
  width: number,
  key: readonly number[],
): Record<'create' | 'insert' | 'select' | 'drop', Sql> {
  const table = name(`comparison_sorter_${label}`)
  const column = (position: number): Sql => raw(`c${position}`)
  const positions = Array.from({ length: width }, (_, position) => position)
  return {
    create: sql`CREATE TABLE ${table} (${join(positions.map(column))})`,
    insert: sql`INSERT INTO ${table} VALUES (${join(positions.map(() => raw('?')))})`,
    select: sql`SELECT * FROM ${table} ORDER BY ${join(key.map(column))}`,
    drop: sql`DROP TABLE IF EXISTS ${table}`,
  }
}
