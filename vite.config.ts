import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import { alias } from './scripts/alias.ts'

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  plugins: [vue()],
  resolve: { alias },
  worker: { format: 'es' },
  oxc: { target: 'es2023' },
  build: { target: 'es2023' },
  optimizeDeps: { exclude: ['@sqlite.org/sqlite-wasm'] },
})
