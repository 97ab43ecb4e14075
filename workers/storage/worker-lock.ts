import { randomName } from './storage'

const PREFIX = 'litedesk-worker-'
let held: Promise<string> | undefined

/** Takes a Web Lock for as long as this worker lives, and gives its name. Others watch it. */
export function workerLock(): Promise<string> {
  return (held ??= new Promise((resolve, reject) => {
    const name = PREFIX + randomName()
    const holdForever = (): Promise<never> => new Promise(() => resolve(name))
    navigator.locks.request(name, holdForever).catch(reject)
  }))
}

export function isWorkerAlive(lock: string): Promise<boolean> {
  return navigator.locks.request(lock, { ifAvailable: true }, (granted) => granted === null)
}
