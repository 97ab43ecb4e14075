// The long run: every point of failure, and ten times the cases of each seeded test.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const STEPS = [
  // Only the tests that import the setting are any longer for it.
  'vitest related --run --testTimeout=0 tests/unit/faults/seeded.ts',
  'npm run -s build',
  'tsx scripts/ensure-browser.ts',
  'playwright test tests/e2e/storage-faults.spec.ts',
]

/** In Markdown, as docs/engine.md has it. */
function table(lines: readonly string[]): string {
  const totals = new Map<string, number>()
  for (const [cases, kind = ''] of lines.map((line) => line.split('\t'))) {
    totals.set(kind, (totals.get(kind) ?? 0) + Number(cases))
  }
  const rows = [...totals].map(([kind, cases]) => `| ${kind} | ${cases.toLocaleString('en')} |`)
  return ['| In the long run | Cases |', '| --- | --- |', ...rows.sort()].join('\n')
}

const folder = mkdtempSync(join(tmpdir(), 'litedesk-faults-'))
const counts = join(folder, 'counts.tsv')
writeFileSync(counts, '')
const env = { ...process.env, LITEDESK_FAULTS: 'all', LITEDESK_COUNTS: counts }
const started = Date.now()
const failed = STEPS.find(
  (step) => spawnSync(step, { env, shell: true, stdio: 'inherit' }).status !== 0,
)
const lines = readFileSync(counts, 'utf8').split('\n').filter(Boolean)
rmSync(folder, { recursive: true })

if (failed) {
  console.error(`\nThe long run failed in: ${failed}`)
  process.exitCode = 1
} else {
  const seconds = Math.round((Date.now() - started) / 1000)
  console.log(`\n${table(lines)}\n\nThe long run passed in ${seconds} s.`)
}
