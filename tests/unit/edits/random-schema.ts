// Three tables whose rows each have a `tag` that is never edited, by which a test knows them.

export type Random = (bound: number) => number

export const TABLES = ['a', 'b', 'c']
export const COLUMNS = ['id', 'code', 'up', 'note']
const ACTIONS = ['NO ACTION', 'RESTRICT', 'CASCADE', 'CASCADE', 'SET NULL', 'SET DEFAULT']
/** What a key holds after SET DEFAULT. */
export const FALLBACK = 3n

/** What an old orphan holds. */
export const MISSING = 88

export const pick = <Item>(random: Random, items: readonly Item[]) =>
  items[random(items.length)] as Item

function randomKey(random: Random, child: string, column: string) {
  return {
    child,
    column,
    parent: pick(random, column === 'up' ? TABLES : TABLES.filter((each) => each !== child)),
    to: pick(random, ['id', 'id', 'code']),
    onDelete: pick(random, ACTIONS),
    onUpdate: pick(random, ACTIONS),
    deferred: random(4) === 0,
  }
}

export type Key = ReturnType<typeof randomKey>

/** Each acts on a certain note. What it makes is tagged `made`, and it removes only `spare` rows. */
function triggers(table: string, other: string) {
  const made = (id: string, up: string) => `INSERT INTO log VALUES (NULL);
    INSERT INTO ${other} (tag, id, up) SELECT 'made ' || count(*), ${id}, ${up} FROM log`
  return [
    `AFTER UPDATE ON ${table} BEGIN INSERT OR IGNORE INTO seen VALUES (1)`,
    `AFTER INSERT ON ${table} BEGIN INSERT OR REPLACE INTO seen VALUES (1)`,
    `BEFORE UPDATE ON ${table} WHEN new.note = 'ignore' BEGIN SELECT RAISE(IGNORE)`,
    `BEFORE INSERT ON ${table} WHEN new.note = 'ignore' BEGIN SELECT RAISE(IGNORE)`,
    `BEFORE DELETE ON ${table} WHEN old.tag = '${table}2' BEGIN SELECT RAISE(IGNORE)`,
    `AFTER UPDATE OF note ON ${table} WHEN new.note = 'undo'
      BEGIN UPDATE ${table} SET note = old.note WHERE tag = new.tag`,
    `AFTER UPDATE OF note ON ${table} WHEN new.note = 'make' BEGIN ${made('100 + count(*)', '77')}`,
    `AFTER DELETE ON ${table} BEGIN ${made('old.id', 'NULL')}`,
    `AFTER UPDATE OF note ON ${table} WHEN new.note = 'sweep'
      BEGIN DELETE FROM ${other} WHERE tag = 'spare ${other}'`,
  ]
}

export function randomSchema(random: Random) {
  const keys = TABLES.flatMap((table) => [
    randomKey(random, table, 'up'),
    ...(random(4) === 0 ? [randomKey(random, table, pick(random, ['id', 'code']))] : []),
  ])
  const hasTriggers = random(2) === 0
  const statements = TABLES.flatMap((table) => {
    const [id, options] = pick(random, [
      ['INTEGER PRIMARY KEY', ''],
      ['INTEGER PRIMARY KEY', ''],
      ['INT NOT NULL PRIMARY KEY', ''],
      ['INT PRIMARY KEY', 'WITHOUT ROWID'],
    ])
    const clause = () =>
      random(4) > 0 ? '' : `ON CONFLICT ${pick(random, ['REPLACE', 'IGNORE', 'FAIL', 'ROLLBACK'])}`
    const constraints = keys
      .filter(({ child }) => child === table)
      .map(
        (key) => `FOREIGN KEY (${key.column}) REFERENCES ${key.parent} (${key.to})
          ON DELETE ${key.onDelete} ON UPDATE ${key.onUpdate}
          ${key.deferred ? 'DEFERRABLE INITIALLY DEFERRED' : ''}`,
      )
    const up = () => pick(random, ['NULL', 'NULL', 1, 2, 3, 3, random(3) === 0 ? MISSING : 1])
    const rows = [`${table}1`, `${table}2`, `spare ${table}`].map(
      (tag, at) => `('${tag}', ${at + 1}, ${3 - at}, ${up()}, 'old')`,
    )
    return [
      `CREATE TABLE ${table} (tag TEXT, id ${id} ${clause()}, code INT UNIQUE ${clause()},
        up INT DEFAULT ${FALLBACK}, note TEXT, ${constraints}) ${options}`,
      `INSERT INTO ${table} VALUES ${rows}`,
    ]
  })
  const bodies = TABLES.flatMap((table) => triggers(table, pick(random, TABLES)))
  const sql = [
    ...statements,
    'CREATE TABLE log (line)',
    'CREATE TABLE seen (n PRIMARY KEY)',
    'CREATE TABLE badge (of REFERENCES a DEFERRABLE INITIALLY DEFERRED)',
    ...bodies
      .filter(() => hasTriggers && random(4) === 0)
      .map((body, at) => `CREATE TRIGGER g${at} ${body}; END`),
  ].join(';\n')
  return { keys, sql, hasTriggers }
}
