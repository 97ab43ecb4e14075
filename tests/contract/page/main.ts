import { onEngineTrouble, openConnection } from '@/client/open-connection'
import type { DriverName } from '@/sql/drivers'
import { SCRIPT } from '../reading'
import { SETTINGS, Subject, type Platform } from '../rig'
import { clausesFor } from '../suite'

const platform: Platform = {
  open: openConnection,
  async readFile(path) {
    const [folder = '', name = ''] = path.split('/')
    const root = await navigator.storage.getDirectory()
    const handle = await (await root.getDirectoryHandle(folder)).getFileHandle(name)
    return new File([await (await handle.getFile()).arrayBuffer()], name)
  },
}

const workers: Worker[] = []
window.Worker = class extends Worker {
  constructor(url: string | URL, options?: WorkerOptions) {
    super(url, options)
    workers.push(this)
  }
}

const troubles: string[] = []
onEngineTrouble((error) => troubles.push(error.message))

/** What the browser tests reach the engine through. */
const contract = {
  troubles,
  openConnection,
  subjects: [] as Subject[],

  async create(driver: DriverName, storage: 'stored' | 'temporary' = 'stored') {
    const subject = await Subject.create(platform, { driver, storage }, SCRIPT)
    contract.subjects.push(subject)
    return subject
  },

  /** Gives the outcome of each clause. */
  async run() {
    const outcomes: string[] = []
    for (const setting of SETTINGS) {
      const subject = await Subject.create(platform, setting, SCRIPT)
      for (const [name, clause] of Object.entries(clausesFor(setting))) {
        const fault = (error: Error) => `${setting.driver}, ${setting.storage}, ${name}: ${error}`
        outcomes.push(await clause(subject).then(() => 'passed', fault))
      }
      await subject.connection.close()
    }
    return outcomes
  },

  /** Ends the workers as the browser does: without any event. */
  killWorkers() {
    for (const worker of workers.splice(0)) worker.terminate()
  },

  /** The size of each temporary file, under the name of its worker's folder. */
  async temporaryFiles() {
    const root = await navigator.storage.getDirectory()
    const sizes: Record<string, number> = {}
    for await (const [name, folder] of await root.getDirectoryHandle('temporary')) {
      for await (const [, file] of folder as FileSystemDirectoryHandle) {
        sizes[name] = (await (file as FileSystemFileHandle).getFile()).size
      }
    }
    return sizes
  },
}

export type Contract = typeof contract
Object.assign(window, { contract })
