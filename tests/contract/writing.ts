import { DRIVER_NAMES } from '@/sql/drivers'
import type { Clauses } from './reading'
import { fails, same } from './rig'

const ALL = { tables: 'all', schema: false, committed: false }

/** What holds wherever a database can be written. Each clause leaves it as it found it. */
export const writing: Clauses = {
  async 'reports the rows affected and the last insert id'(subject) {
    const id = 2n ** 62n
    const inserted = await subject.execute('INSERT INTO team VALUES (?, ?)', [id, 'green'])
    same([inserted.changes, inserted.lastInsertId], [1, id])
    same((await subject.execute('SELECT 1')).changes, 0)
    const deleted = await subject.execute('DELETE FROM team WHERE id > 2 RETURNING name')
    same([deleted.changes, deleted.rows], [1, [['green']]])
  },

  async 'names the constraint that a write breaks, and enforces foreign keys until told not to'(
    subject,
  ) {
    const { connection } = subject
    const orphan = 'INSERT INTO member VALUES (9, 99, NULL)'
    await fails(subject.execute("INSERT INTO team (name) VALUES ('red')"), /CONSTRAINT_UNIQUE/)
    await fails(subject.execute(orphan), /CONSTRAINT_FOREIGNKEY/)
    await connection.request('connection.setForeignKeys', false)
    same(connection.state.foreignKeys, false)
    await subject.notices(`${orphan}; DELETE FROM member WHERE id = 9; PRAGMA foreign_keys = ON`)
    same(connection.state.foreignKeys, true)
  },

  async 'asks the engine whether a transaction is open'(subject) {
    const { connection } = subject
    await subject.execute('SAVEPOINT outer_one')
    same(connection.state.inTransaction, true)
    await fails(connection.request('connection.setForeignKeys', false), /in a transaction/)
    await subject.execute("INSERT INTO audit VALUES ('lost')")
    subject.changes.length = 0
    await fails(subject.execute("INSERT OR ROLLBACK INTO team VALUES (1, 'again')"), /PRIMARYKEY/)
    same([connection.state.inTransaction, subject.changes], [false, [ALL]])
    same(await subject.value('SELECT count(*) FROM audit'), 0n)
  },

  async 'notices triggers, cascades, WITHOUT ROWID tables and a bare DELETE'(subject) {
    const script = `BEGIN; UPDATE pair SET b = b + 10; DELETE FROM team WHERE id = 1;
      DELETE FROM audit; UPDATE team SET name = '' WHERE 0; ROLLBACK`
    same(await subject.notices(script), [
      { ...ALL, tables: subject.tables('pair', 'audit') },
      { ...ALL, tables: subject.tables('team', 'member') },
      { ...ALL, tables: subject.tables('audit') },
      ALL,
    ])
  },

  async 'says when a write is committed, and when it is undone to a savepoint'(subject) {
    const written = { ...ALL, tables: subject.tables('audit') }
    const script = `BEGIN; INSERT INTO audit VALUES (1); SAVEPOINT s; INSERT INTO audit VALUES (2);
      ROLLBACK TO s; COMMIT; DELETE FROM audit`
    same(await subject.notices(script), [
      ...[written, written, ALL],
      { ...ALL, tables: [], committed: true },
      { ...written, committed: true },
    ])
  },

  async 'tells a listener whether the change was its own'({ connection }) {
    const heard: boolean[] = []
    const stops = ['grid', 'editor', undefined].map((source) =>
      connection.onChange(({ own }) => heard.push(own), source),
    )
    await connection.request(
      'connection.execute',
      { text: 'INSERT INTO audit VALUES (1)' },
      { source: 'grid' },
    )
    await connection.request('connection.execute', { text: 'DELETE FROM audit' })
    for (const stop of stops) stop()
    same(heard, [true, false, false, false, false, false])
  },

  async 'follows a change of schema, and its rollback'(subject) {
    const { connection } = subject
    const width = async () =>
      (await connection.table({ schema: 'main', name: 'audit' })).columns.length
    const last = () => connection.objects.at(-1)?.name
    same(await width(), 1)
    await subject.notices('BEGIN; ALTER TABLE audit ADD at; CREATE TABLE fresh (a)')
    same([await width(), last()], [2, 'fresh'])
    same(await subject.notices('ROLLBACK'), [{ ...ALL, schema: true }])
    same([await width(), last()], [1, 'quoted'])
  },

  async 'keeps temporary objects and settings across a commit, and does not count them as one'(
    subject,
  ) {
    const made = await subject.notices('CREATE TEMP TABLE note (a); PRAGMA recursive_triggers = ON')
    same(made, [{ ...ALL, schema: true }])
    await subject.notices(
      'INSERT INTO audit VALUES (1); DELETE FROM audit; INSERT INTO note VALUES (5)',
    )
    const kept = "SELECT a, 'a' REGEXP 'a', recursive_triggers FROM note, pragma_recursive_triggers"
    same(await subject.rows(kept), [[5n, 1n, 1n]])
    await subject.notices('DROP TABLE note; PRAGMA recursive_triggers = OFF')
  },
}

/** What holds for a working copy. */
export const storing: Clauses = {
  async 'keeps what was committed across a reopening, and nothing else'(subject) {
    const { connection, options } = subject
    const { generation } = connection
    await subject.notices(
      "INSERT INTO audit VALUES ('kept'); BEGIN; INSERT INTO audit VALUES ('lost')",
    )
    await connection.reopen(options)
    same(await subject.rows('DELETE FROM audit RETURNING note'), [['kept']])
    same([connection.generation, connection.state.inTransaction], [generation + 1, false])
  },

  async 'stays in WAL mode once the user has asked for it, on either driver'(subject) {
    const { connection, options } = subject
    same(await subject.value('PRAGMA journal_mode = WAL'), 'wal')
    await subject.execute("INSERT INTO audit VALUES ('in the WAL')")
    const others = DRIVER_NAMES.filter((driver) => driver !== options.driver)
    for (const driver of [...others, options.driver]) {
      await connection.reopen({ ...options, driver })
      const { journalMode } = await connection.request('connection.details', undefined)
      same([connection.state.driver, journalMode], [driver, 'wal'])
      same(await subject.rows('SELECT * FROM audit'), [['in the WAL']])
    }
    await subject.notices('DELETE FROM audit; PRAGMA journal_mode = DELETE')
  },

  async 'stays open where a reopening fails'(subject) {
    const location = { kind: 'dropped', file: new Blob(['not a database '.repeat(100)]) } as const
    for (const driver of DRIVER_NAMES) {
      await fails(subject.connection.reopen({ driver, location, readOnly: true }), /SQLITE_NOTADB/)
      same(await subject.value('SELECT count(*) FROM team'), 2n)
    }
  },
}
