// npm's `prepare` step, which builds the package. Plain JavaScript: it may run before any install.
import { execSync } from 'node:child_process'
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'

const run = (command) => execSync(command, { stdio: 'inherit' })

/**
 * To install from git, npm clones the repository, runs `npm install` there, and then packs it.
 * Under --global that inner install inherits the flag: it fetches no build tools, and it replaces
 * the package's new folder with a link to the clone, which is about to be deleted.
 */
function undoLinkToClone() {
  const folder = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), 'litedesk')
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync('.')) return
  unlinkSync(folder)
  mkdirSync(folder)
}

// Set during the inner install alone. The packing that follows runs this script again.
if (process.env._PACOTE_NO_PREPARE_) {
  undoLinkToClone()
} else {
  if (!existsSync('node_modules/vite'))
    run('npm ci --prefix . --global=false --include=dev --ignore-scripts')
  run('npm run build --global=false')
}
