// Marshalling between SQLite's C structures in the wasm heap and the methods of the same names.
import type { WasmInstance } from '../drivers/c-api/wasm-api'
import * as SQLITE from './vfs-codes'
import type { VfsFile } from './vfs-file'

/** The methods of `sqlite3_vfs` that have logic. A file's id is the address of its `sqlite3_file`. */
export interface VfsMethods {
  /** Nothing where there is no such file. */
  xOpen(id: number, name: string, flags: number): VfsFile | undefined
  xDelete(name: string): void
  xAccess(name: string): boolean
  /** Whether a read must not go ahead, because its statement was cancelled. */
  interrupts(file: VfsFile): boolean
  /** Gives the result code for what a method threw. */
  failed(thrown: unknown): number
}

/** Every field of both structures is 32 bits wide in wasm. */
const FIELD_BYTES = 4
const MAX_PATHNAME_BYTES = 512

/** `sqlite3_vfs`, version 2, in its order. */
const VFS_FIELDS = [
  ...['iVersion', 'szOsFile', 'mxPathname', 'pNext', 'zName', 'pAppData'],
  ...['xOpen', 'xDelete', 'xAccess', 'xFullPathname'],
  ...['xDlOpen', 'xDlError', 'xDlSym', 'xDlClose'],
  ...['xRandomness', 'xSleep', 'xCurrentTime', 'xGetLastError', 'xCurrentTimeInt64'],
] as const

/** `sqlite3_io_methods`, version 2, in its order. */
const IO_FIELDS = [
  ...['iVersion', 'xClose', 'xRead', 'xWrite', 'xTruncate', 'xSync', 'xFileSize'],
  ...['xLock', 'xUnlock', 'xCheckReservedLock', 'xFileControl'],
  ...['xSectorSize', 'xDeviceCharacteristics'],
  ...['xShmMap', 'xShmLock', 'xShmBarrier', 'xShmUnmap'],
] as const

type VfsField = (typeof VFS_FIELDS)[number]
type IoField = (typeof IO_FIELDS)[number]

class Binding {
  private readonly files = new Map<number, VfsFile>()

  constructor(
    private readonly wasm: WasmInstance,
    private readonly vfs: VfsMethods,
  ) {}

  /** A field that is left out is a null pointer. */
  vfsFields(ioMethods: number): Partial<Record<VfsField, number>> {
    const { heap, api } = this.wasm
    const stock = (field: VfsField): number =>
      heap.getInt(api.sqlite3_vfs_find(0) + VFS_FIELDS.indexOf(field) * FIELD_BYTES)
    return {
      iVersion: 2,
      // Our `sqlite3_file` holds only `pMethods`.
      szOsFile: FIELD_BYTES,
      mxPathname: MAX_PATHNAME_BYTES,
      zName: heap.allocateText('litedesk'),
      xOpen: this.method(
        'iiiii',
        (_vfs: number, zName: number, pFile: number, flags: number, pOutFlags: number) => {
          // SQLite closes any file whose `pMethods` is set, even after a failure.
          heap.setInt(pFile, 0)
          const file = this.vfs.xOpen(pFile, heap.text(zName), flags)
          if (!file) return SQLITE.CANTOPEN
          this.files.set(pFile, file)
          heap.setInt(pFile, ioMethods)
          if (pOutFlags) heap.setInt(pOutFlags, flags)
        },
      ),
      xDelete: this.method('iii', (_vfs: number, zName: number) =>
        this.vfs.xDelete(heap.text(zName)),
      ),
      xAccess: this.method('iiii', (_vfs: number, zName: number, _flags: number, pOut: number) =>
        heap.setInt(pOut, Number(this.vfs.xAccess(heap.text(zName)))),
      ),
      xFullPathname: this.method(
        'iiii',
        (_vfs: number, zName: number, nOut: number, zOut: number) => {
          const end = heap.bytes.indexOf(0, zName) + 1
          if (end - zName > nOut) return SQLITE.CANTOPEN
          heap.bytes.copyWithin(zOut, zName, end)
        },
      ),
      xRandomness: this.method('iii', (_vfs: number, nByte: number, zOut: number) => {
        heap.bytes.set(crypto.getRandomValues(new Uint8Array(nByte)), zOut)
        return nByte
      }),
      // Whoever holds a lock is on this thread, so sleeping cannot help: claim to have slept.
      xSleep: this.method('ii', (_vfs: number, microseconds: number) => microseconds),
      xCurrentTime: stock('xCurrentTime'),
      xCurrentTimeInt64: stock('xCurrentTimeInt64'),
    }
  }

  ioFields(): Record<IoField, number> {
    const { heap, api } = this.wasm
    const allocateZeros = (length: number): number => {
      const address = api.malloc(length)
      if (address) heap.bytes.fill(0, address, address + length)
      return address
    }
    return {
      iVersion: 2,
      xClose: this.method('i', (pFile: number) => {
        const file = this.fileAt(pFile)
        this.files.delete(pFile)
        file.xClose()
      }),
      xRead: this.method('iiij', (pFile: number, zBuf: number, iAmt: number, iOfst: bigint) => {
        const file = this.fileAt(pFile)
        if (this.vfs.interrupts(file)) return SQLITE.INTERRUPT
        return file.xRead(heap.bytes.subarray(zBuf, zBuf + iAmt), Number(iOfst))
      }),
      xWrite: this.method('iiij', (pFile: number, zBuf: number, iAmt: number, iOfst: bigint) =>
        this.fileAt(pFile).xWrite(heap.bytes.subarray(zBuf, zBuf + iAmt), Number(iOfst)),
      ),
      xTruncate: this.method('ij', (pFile: number, size: bigint) =>
        this.fileAt(pFile).xTruncate(Number(size)),
      ),
      xSync: this.method('ii', (pFile: number) => this.fileAt(pFile).xSync()),
      xFileSize: this.method('ii', (pFile: number, pSize: number) =>
        heap.setLong(pSize, this.fileAt(pFile).xFileSize()),
      ),
      xLock: this.method('ii', (pFile: number, level: number) => this.fileAt(pFile).xLock(level)),
      xUnlock: this.method('ii', (pFile: number, level: number) =>
        this.fileAt(pFile).xUnlock(level),
      ),
      xCheckReservedLock: this.method('ii', (pFile: number, pResOut: number) =>
        heap.setInt(pResOut, Number(this.fileAt(pFile).xCheckReservedLock())),
      ),
      xFileControl: this.method('iii', (pFile: number, op: number) =>
        this.fileAt(pFile).xFileControl(op),
      ),
      xSectorSize: this.method('i', (pFile: number) => this.fileAt(pFile).xSectorSize()),
      xDeviceCharacteristics: this.method('i', (pFile: number) =>
        this.fileAt(pFile).xDeviceCharacteristics(),
      ),
      xShmMap: this.method(
        'iiiii',
        (pFile: number, iPg: number, pgsz: number, bExtend: number, pp: number) => {
          const allocate = bExtend ? () => allocateZeros(pgsz) : undefined
          const region = this.fileAt(pFile).xShmMap(iPg, allocate)
          heap.setInt(pp, region)
          return bExtend && !region ? SQLITE.IOERR_NOMEM : SQLITE.OK
        },
      ),
      xShmLock: this.method('iiii', (pFile: number, offset: number, n: number, flags: number) =>
        this.fileAt(pFile).xShmLock(offset, n, flags),
      ),
      // All handles are on one thread.
      xShmBarrier: this.wasm.install('vi', () => {}),
      xShmUnmap: this.method('ii', (pFile: number) => {
        for (const region of this.fileAt(pFile).xShmUnmap()) api.free(region)
      }),
    }
  }

  /** An exception must never unwind through SQLite. */
  private method<Args extends never[]>(
    parameters: string,
    run: (...args: Args) => number | void,
  ): number {
    return this.wasm.install(`i${parameters}`, (...args: Args) => {
      try {
        return run(...args) ?? SQLITE.OK
      } catch (thrown) {
        return this.vfs.failed(thrown)
      }
    })
  }

  private fileAt(pFile: number): VfsFile {
    const file = this.files.get(pFile)
    if (!file) throw new Error('SQLite used a file that is not open.')
    return file
  }
}

/** Makes `vfs` the default file system of this instance of SQLite. */
export function registerVfs(wasm: WasmInstance, vfs: VfsMethods): void {
  const binding = new Binding(wasm, vfs)
  const ioFields = binding.ioFields()
  const ioMethods = wasm.heap.allocateInts(IO_FIELDS.map((field) => ioFields[field]))
  const vfsFields = binding.vfsFields(ioMethods)
  const struct = wasm.heap.allocateInts(VFS_FIELDS.map((field) => vfsFields[field] ?? 0))
  wasm.api.sqlite3_vfs_register(struct, 1)
}
