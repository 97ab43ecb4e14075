import { DEFAULT_DRIVER, type DriverName } from '@/sql/drivers'
import type { Location } from '@/sql/protocol/connection'
import type { Storage } from '../storage/storage'
import type { Driver, DriverLoader } from './driver'
import { sqlJs } from './sql-js/loader'
import { sqliteWasm } from './sqlite-wasm/loader'

const LOADERS: Record<DriverName, DriverLoader> = {
  'sqlite-wasm': sqliteWasm,
  'sql.js': sqlJs,
}

/** Loads each driver once, when it is first needed. One that failed to load is tried again. */
export class Drivers {
  private readonly loading = new Map<DriverName, Promise<Driver>>()

  constructor(
    private readonly compile: (url: string) => Promise<WebAssembly.Module>,
    private readonly storage: Storage,
  ) {}

  get(name: DriverName): Promise<Driver> {
    let driver = this.loading.get(name)
    if (!driver) {
      this.loading.set(name, (driver = this.load(LOADERS[name])))
      driver.catch(() => this.loading.delete(name))
    }
    return driver
  }

  private load({ wasmUrl, load }: DriverLoader): Promise<Driver> {
    return load(this.compile(wasmUrl), {
      storage: this.storage,
      recover: (location) => this.recover(location),
    })
  }

  /** The default driver applies a file's sidecars as it opens it. */
  private async recover(location: Location): Promise<void> {
    const driver = await this.get(DEFAULT_DRIVER)
    using _recovered = await driver.open(location, true)
  }
}
