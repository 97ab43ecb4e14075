import { tokenize, type Token } from '@/sql/tokens'

type Syntax = 'keyword' | 'type' | 'string' | 'number' | 'comment' | 'parameter'

interface Piece {
  readonly text: string
  readonly syntax?: Syntax
}

const words = (list: string): Set<string> => new Set(list.split(/\s+/))

const KEYWORDS = words(`ABORT ACTION ADD AFTER ALL ALTER ALWAYS AND AS ASC AUTOINCREMENT BEFORE
  BEGIN BETWEEN BY CASCADE CASE CAST CHECK COLLATE COLUMN COMMIT CONFLICT CONSTRAINT CREATE CROSS
  DEFAULT DEFERRABLE DEFERRED DELETE DESC DISTINCT DROP EACH ELSE END EXCEPT EXISTS FOR FOREIGN FROM
  GENERATED GROUP HAVING IF IGNORE IN INDEX INITIALLY INNER INSERT INSTEAD INTERSECT INTO IS JOIN
  KEY LEFT LIKE LIMIT NO NOT NULL OF ON OR ORDER OUTER OVER PRAGMA PRIMARY RAISE RECURSIVE
  REFERENCES RELEASE RENAME REPLACE RESTRICT RETURNING ROLLBACK ROW SAVEPOINT SELECT SET STORED
  STRICT TABLE TEMP THEN TO TRIGGER UNION UNIQUE UPDATE USING VALUES VIEW VIRTUAL WHEN WHERE WITH
  WITHOUT`)
const TYPES = words(`ANY BIGINT BLOB BOOLEAN CHAR DATETIME DECIMAL DOUBLE FLOAT INT INTEGER NUMERIC
  NVARCHAR REAL SMALLINT TEXT TIMESTAMP VARCHAR`)

/** Text past this stays plain, so that a long script costs few elements. */
const MAX_HIGHLIGHTED = 20_000

function syntaxOf({ kind, text }: Token): Syntax | undefined {
  if (kind === 'blob') return 'string'
  if (kind === 'space' || kind === 'name' || kind === 'symbol') return undefined
  if (kind !== 'word') return kind
  if (KEYWORDS.has(text.toUpperCase())) return 'keyword'
  return TYPES.has(text.toUpperCase()) ? 'type' : undefined
}

/** Colours SQL without loading the editor. The pieces, joined, are the text. */
export function highlightSql(text: string): Piece[] {
  const pieces: Piece[] = []
  let end = 0
  for (const token of tokenize(text)) {
    if (token.start > MAX_HIGHLIGHTED) break
    const syntax = syntaxOf(token)
    if (!syntax) continue
    pieces.push({ text: text.slice(end, token.start) }, { text: token.text, syntax })
    end = token.end
  }
  return [...pieces, { text: text.slice(end) }]
}
