import { SqlError } from '@/sql/error'

const PRIMARY = `OK ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR CORRUPT
  NOTFOUND FULL CANTOPEN PROTOCOL EMPTY SCHEMA TOOBIG CONSTRAINT MISMATCH MISUSE NOLFS AUTH FORMAT
  RANGE NOTADB`.split(/\s+/)

/** The extended codes that can arise here, in the order of their numbers. */
const EXTENDED: Readonly<Record<string, string>> = {
  ERROR: 'MISSING_COLLSEQ RETRY SNAPSHOT RESERVESIZE KEY UNABLE',
  ABORT: ' ROLLBACK',
  BUSY: 'RECOVERY SNAPSHOT TIMEOUT',
  LOCKED: 'SHAREDCACHE VTAB',
  READONLY: 'RECOVERY CANTLOCK ROLLBACK DBMOVED CANTINIT DIRECTORY',
  IOERR: 'READ SHORT_READ WRITE FSYNC DIR_FSYNC TRUNCATE FSTAT UNLOCK RDLOCK DELETE BLOCKED NOMEM',
  CORRUPT: 'VTAB SEQUENCE INDEX',
  CONSTRAINT:
    'CHECK COMMITHOOK FOREIGNKEY FUNCTION NOTNULL PRIMARYKEY TRIGGER UNIQUE VTAB ROWID PINNED DATATYPE',
}

export function codeNames(result: number): { code: string; extendedCode: string } {
  const primary = PRIMARY[result & 0xff] ?? 'ERROR'
  const detail = EXTENDED[primary]?.split(' ')[(result >> 8) - 1]
  const code = `SQLITE_${primary}`
  return { code, extendedCode: detail ? `${code}_${detail}` : code }
}

/** An error of our own, under the code that SQLite would give it. */
export function refusal(code: string, message: string, statement?: string): SqlError {
  return new SqlError({ message, code, extendedCode: code, statement })
}
