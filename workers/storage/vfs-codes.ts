// The constants of sqlite3.h that a VFS needs, without their `SQLITE_` prefix.

export const OK = 0
export const BUSY = 5
export const INTERRUPT = 9
export const IOERR = 10
export const NOTFOUND = 12
export const FULL = 13
export const CANTOPEN = 14
export const IOERR_SHORT_READ = 522
export const IOERR_NOMEM = 3082

export const OPEN_SUPER_JOURNAL = 0x4000

export const LOCK_NONE = 0
export const LOCK_SHARED = 1
export const LOCK_RESERVED = 2
export const LOCK_EXCLUSIVE = 4

export const FCNTL_SYNC = 21
export const FCNTL_COMMIT_PHASETWO = 22
export const FCNTL_CKPT_DONE = 37

export const SHM_UNLOCK = 1
export const SHM_SHARED = 4

export const IOCAP_POWERSAFE_OVERWRITE = 0x1000
export const IOCAP_SUBPAGE_READ = 0x8000
