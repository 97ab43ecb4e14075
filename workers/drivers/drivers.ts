import type { DriverName, Location } from '@/sql/protocol/connection'
import type { Storage } from '../storage/storage'
import type { Driver } from './driver'
import { loadSqliteWasm } from './sqlite-wasm'

/** Loads each driver once, when it is first needed. One that failed to load is tried again. */
export class Drivers {
  private readonly loading = new Map<DriverName, Promise<Driver>>()

  constructor(
    private readonly compile: (driver: DriverName) => Promise<WebAssembly.Module>,
    private readonly storage: Storage,
  ) {}

  get(name: DriverName): Promise<Driver> {
    let driver = this.loading.get(name)
    if (!driver) {
      this.loading.set(name, (driver = this.load(name)))
      driver.catch(() => this.loading.delete(name))
    }
    return driver
  }

  private async load(name: DriverName): Promise<Driver> {
    if (name === 'sqlite-wasm') return loadSqliteWasm(this.compile(name), this.storage)
    const [{ loadSqlJs }, module] = await Promise.all([import('./sql-js'), this.compile(name)])
    return loadSqlJs(module, this.storage, (location) => this.recover(location))
  }

  /** The default driver applies a file's sidecars as it opens it. */
  private async recover(location: Location): Promise<void> {
    const driver = await this.get('sqlite-wasm')
    using _recovered = await driver.open(location, true)
  }
}
