import { isCode, tokenize, unquote } from '../tokens'

export type ScriptKind = 'sqlite' | 'mysql' | 'postgres' | 'sqlserver' | 'oracle'

function anyOf(...patterns: readonly RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'))
}

/**
 * Matched against an outline. Each mark of another server is something that SQLite refuses, so
 * `AUTO_INCREMENT`, `SERIAL` or `VARCHAR2` alone is none: SQLite takes those for part of a type.
 */
const MARKS: readonly (readonly [ScriptKind, RegExp])[] = [
  [
    'sqlite',
    anyOf(
      /; (?:PRAGMA|CREATE VIRTUAL|INSERT OR) |KEY AUTOINCREMENT |\) WITHOUT ROWID /,
      / SQLITE_(?:SEQUENCE|MASTER|SCHEMA|STAT\d) /,
    ),
  ],
  [
    'sqlserver',
    anyOf(
      /; (?:GO |USE \[|SET (?:ANSI_\w+|QUOTED_IDENTIFIER|IDENTITY_INSERT|NOCOUNT) |IF (?:NOT )?(?:EXISTS|OBJECT_ID) )/,
      / (?:TABLE|INTO|INSERT) DBO \. | GO (?:CREATE|INSERT|ALTER|USE) |KEY (?:NON)?CLUSTERED /,
      /VARCHAR \( MAX \)|; (?:USE|CREATE DATABASE) \S+ GO /,
    ),
  ],
  [
    'oracle',
    anyOf(
      /; (?:SET DEFINE|REM|PROMPT|SPOOL|WHENEVER) |VARCHAR2 \( \d+ (?:BYTE|CHAR) \)| NUMBER \( \* /,
      /NOT NULL ENABLE |\) (?:SEGMENT CREATION|PCTFREE) | (?:NON)?EDITIONABLE (?:VIEW|TRIGGER|PROCEDURE) /,
      /; CREATE SEQUENCE [^;]* NOORDER /,
    ),
  ],
  [
    'mysql',
    anyOf(
      /; (?:(?:UN)?LOCK TABLES|USE|DELIMITER|INSERT IGNORE|#|CREATE (?:DATABASE|SCHEMA) (?:IF NOT EXISTS )?`) /,
      /; SET (?:@|(?:NAMES|SQL_MODE|TIME_ZONE|FOREIGN_KEY_CHECKS|AUTOCOMMIT|UNIQUE_CHECKS) )/,
      /\) (?:ENGINE =|DEFAULT CHARSET|AUTO_INCREMENT =|UNSIGNED (?:NOT|NULL|DEFAULT|,)) /,
      /(?:NULL|KEY|\)) AUTO_INCREMENT |, (?:UNIQUE KEY|(?:KEY|INDEX) ` \( `) | ENUM \( ' /,
      / ON UPDATE CURRENT_TIMESTAMP |[(,] _BINARY ' | \\' /,
    ),
  ],
  [
    'postgres',
    anyOf(
      /; (?:COPY |\\ |SELECT PG_CATALOG \. |COMMENT ON |ALTER TABLE ONLY \S+ (?:\.|ADD|ALTER) )/,
      /; CREATE (?:SEQUENCE|SCHEMA|EXTENSION|TYPE|DOMAIN) |(?<!RENAME|COLUMN) OWNER TO | AS IDENTITY (?:\(|PRIMARY) /,
      /; SET (?:\w+_TIMEOUT|CLIENT_\w+|SEARCH_PATH|STANDARD_CONFORMING_STRINGS|DEFAULT_\w+) /,
      / (?:TABLE|EXISTS|INTO) PUBLIC \. | : :[A-Z]| DEFAULT (?:NOW|NEXTVAL) \( |\) WITH(?:OUT)? TIME ZONE /,
    ),
  ],
]

/**
 * The code in upper case, as SQLite would cut it, with its opening quote in place of each string and
 * name. A string that SQLite would end inside a word, as in `'O\'Brien'`, is `\'`.
 */
function outline(text: string): string {
  const words = [';']
  for (const token of tokenize(text)) {
    if (!isCode(token)) continue
    if (token.kind === 'string')
      words.push(/^\\'[a-z\\]/i.test(text.slice(token.end - 2, token.end + 1)) ? "\\'" : "'")
    else if (token.kind !== 'name') words.push(token.text.toUpperCase())
    else if (/^(?:public|dbo)$/.test(unquote(token))) words.push(unquote(token).toUpperCase())
    else words.push(token.text.charAt(0))
  }
  return `${words.join(' ')} `
}

const MYSQL_COMMENT = /^-- (?:MySQL dump|MariaDB dump|phpMyAdmin SQL Dump)|^\/\*!\d{5} /m

/**
 * Whose script starts so. The first mark decides, since SQLite's tokens go astray after it.
 * `unsure` is for one that both SQLite and MySQL would run, with other values.
 */
export function recogniseScript(start: string, isWhole: boolean): ScriptKind | 'unsure' {
  const code = outline(start)
  const [first] = MARKS.map(([kind, marks]) => ({ kind, at: code.search(marks) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
  if (first) return first.kind
  if (code.includes('; BEGIN TRANSACTION ')) return 'sqlite'
  // A dump that was converted for SQLite may have kept its comments.
  const [commented, creates] = [MYSQL_COMMENT.test(start), code.includes('; CREATE TABLE ')]
  if (commented && !creates) return 'mysql'
  const suggested =
    commented ||
    code.includes(' AUTO_INCREMENT ') ||
    (!creates && /; (?:INSERT|REPLACE) INTO ` /.test(code))
  return suggested && (!isWhole || start.includes('\\')) ? 'unsure' : 'sqlite'
}

/** Another server's word for a key that numbers itself, which SQLite takes for a mere type. */
export function foreignNumbering(start: string): string | undefined {
  return / (AUTO_INCREMENT|(?:BIG|SMALL)?SERIAL(?= (?:NOT NULL )?PRIMARY KEY)) /.exec(
    outline(start).replace(/[(,] \w*SERIAL /g, ''),
  )?.[1]
}

const ENCODINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:utf-?8.*|unicode|ascii|binary)$/, 'utf-8'],
  [/^latin1$/, 'windows-1252'],
  [/^latin2$/, 'iso-8859-2'],
  [/^latin5$/, 'windows-1254'],
  [/^latin9$/, 'iso-8859-15'],
  [/^(?:win|cp)(125\d|874)$/, 'windows-$1'],
  [/^(?:win|cp)866$/, 'ibm866'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^(?:sjis|cp932)$/, 'shift_jis'],
  [/^(?:ujis|euc_jp)$/, 'euc-jp'],
  [/^euc_?kr$/, 'euc-kr'],
  [/^(?:gbk|gb2312|gb18030|euc_cn)$/, 'gb18030'],
  [/^big5$/, 'big5'],
]

/** The encoding that the start of a dump declares, if it is one that a browser has. */
export function declaredEncoding(start: string): string | undefined {
  const found =
    /^(?:\/\*!\d+)? ?SET (?:NAMES|client_encoding ?(?:=|TO)) ?'?([\w-]+)/im.exec(start) ??
    // With `--compact`, this is all that is left of it.
    (start.includes('\n-- ') ? null : /^\/\*!\d+ SET character_set_client = (utf8)/m.exec(start))
  const name = found?.[1]?.toLowerCase() ?? (/[(,]_binary '/.test(start) ? 'binary' : '')
  const known = ENCODINGS.find(([pattern]) => pattern.test(name))
  return known && name.replace(...known)
}
