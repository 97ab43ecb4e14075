import { defineConfig } from 'vite'
import { thirdPartyLicences } from './licences.ts'

/** Builds the `litedesk` command as one file, so that the package has no dependencies. */
export default defineConfig({
  publicDir: false,
  plugins: [thirdPartyLicences().emit],
  ssr: { noExternal: true },
  build: {
    ssr: 'scripts/serve/cli.ts',
    ssrEmitAssets: true,
    target: 'node20',
    outDir: 'bin',
    rolldownOptions: { output: { entryFileNames: 'litedesk.js' } },
  },
})
