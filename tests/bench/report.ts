import { QUERIES, type Size } from './data'
import { digits, Figures } from './figures'

const QUERY_NAMES = Object.keys(QUERIES)
const TIMES = [
  ...['First rows', 'Working copy', 'Row count', ...QUERY_NAMES, 'First page', 'Jump'],
  ...['Fetch, idle', 'Fetch during the copy', 'Fetch during the count'],
  ...['Cancel', 'SELECT *, first rows', 'Submit', 'CSV import', 'CSV export', 'Export'],
]
const INTERACTIONS = ['scrolling', 'typing', 'next record', 'next master']

const table = (header: string[], rows: string[][]) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

function times(size: Size, figures: Figures): string {
  const rows = TIMES.map((name) => [
    name,
    ...['', 'sql.js ', 'native ', 'stream '].map((peer) => figures.spread(peer + name)),
  ])
  const header = [`${size}, in ms`, 'Litedesk', 'sql.js', 'Native', 'Stream copy']
  return table(
    header,
    rows.filter((row) => row[1]),
  )
}

function targets(all: ReadonlyMap<Size, Figures>, size: Size): string {
  const of = (wanted: Size) => all.get(wanted) ?? new Figures()
  const figures = of(size)
  const ratio = (name: string, base: string) => figures.median(name) / figures.median(base)
  const against = (peer: string, name: string) => ratio(name, `${peer} ${name}`)
  const mean = (peer: string) =>
    QUERY_NAMES.reduce((product, name) => product * against(peer, name), 1) **
    (1 / QUERY_NAMES.length)
  const growth = (name: string) => figures.median(name) / of('100MB').median(name)
  const rows: [string, number, '≤' | '≥', number][] = [
    ['First rows: times sooner than sql.js', 1 / against('sql.js', 'First rows'), '≥', 50],
    [
      'First rows ÷ our own on 1MB',
      figures.median('First rows') / of('1MB').median('First rows'),
      '≤',
      1.5,
    ],
    ['Queries ÷ native, geometric mean', mean('native'), '≤', 1.2],
    ['Queries ÷ sql.js, geometric mean', mean('sql.js'), '≤', 1],
    ['Jump ÷ first page', ratio('Jump', 'First page'), '≤', 2],
    ['Fetch during the copy ÷ idle', ratio('Fetch during the copy', 'Fetch, idle'), '≤', 3],
    ['Fetch during the count ÷ idle', ratio('Fetch during the count', 'Fetch, idle'), '≤', 3],
    ...['', ', 200 columns'].flatMap((wide) =>
      INTERACTIONS.map((name) => [
        `Longest task in ms: ${name}${wide}`,
        figures.median(`task ${name}${wide}`),
        '≤',
        50,
      ]),
    ),
    ['Grid elements: 200 columns ÷ 6', ratio('elements, 200 columns', 'elements'), '≤', Infinity],
    [
      'Grid elements ÷ those on 1MB',
      figures.median('elements') / of('1MB').median('elements'),
      '≤',
      1.1,
    ],
    ['Cancel, longest in ms', figures.most('Cancel'), '≤', 200],
    ['Submit ÷ native', against('native', 'Submit'), '≤', 3],
    ['CSV import ÷ native', against('native', 'CSV import'), '≤', 2],
    ['CSV export ÷ native', against('native', 'CSV export'), '≤', 2],
    ['Working copy ÷ stream copy', against('stream', 'Working copy'), '≤', 1.3],
    ['Export ÷ stream copy', against('stream', 'Export'), '≤', 1.3],
    ...[...all.keys()].map((each) => [
      `Wasm heap in MB, ${each}`,
      of(each).most('wasm heap'),
      '≤',
      128,
    ]),
    ...[...all.keys()].map((each) => [
      `Page heap in MB at the end, ${each}`,
      of(each).most('page heap'),
      '≤',
      Infinity,
    ]),
    ['KB gzipped before the first screen', figures.most('first screen'), '≤', 150],
    ...['Working copy', 'Row count', ...QUERY_NAMES, 'Export'].map((name) => [
      `Growth from 100MB: ${name} (native: ${digits(growth(`native ${name}`))})`.replace(
        ' (native: NaN)',
        '',
      ),
      size === '100MB' ? NaN : growth(name),
      '≤',
      Infinity,
    ]),
  ]
  const lines = rows
    .filter(([, value]) => !Number.isNaN(value))
    .map(([name, value, sense, target]) => {
      if (target === Infinity) return [name, digits(value), '', '']
      const met = sense === '≤' ? value <= target : value >= target
      return [name, digits(value), `${sense} ${target}`, met ? 'met' : '**missed**']
    })
  return table([`On ${size} unless said`, 'Measured', 'Target', ''], lines)
}

/** Markdown, as docs/performance.md holds it. */
export function report(all: ReadonlyMap<Size, Figures>): string {
  const main = all.has('1GB') ? '1GB' : [...all.keys()].at(-1)
  return [targets(all, main), ...[...all].map(([size, figures]) => times(size, figures))].join(
    '\n\n',
  )
}
