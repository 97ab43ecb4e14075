import { fileURLToPath } from 'node:url'

const folder = (name: string): string => fileURLToPath(new URL(`../${name}`, import.meta.url))

/** The import prefixes of `tsconfig.base.json`, for Vite and Vitest. */
export const alias: Record<string, string> = { '@workers': folder('workers'), '@': folder('src') }
