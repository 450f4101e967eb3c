// Each limit, through the command line under a 2 GB heap.
import assert from 'node:assert/strict';
import { appendFileSync, mkdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { rulelens } from './command';
import { megabytes, orMissed, within, type Figure } from './measure';
import { folderWith, times } from './projects';
import { smallHeap } from './server';

const nested = (depth: number, open: string) => `${open.repeat(depth)}true${']'.repeat(depth)}`;

export async function limits(): Promise<Figure[]> {
  const huge = folderWith({ 'customers.json': '' });
  truncateSync(join(huge, 'customers.json'), 257 * 2 ** 20);
  const wide = folderWith({});
  for (let index = 0; index < 20_001; index++) mkdirSync(join(wide, String(index)));
  const doubling = `["let", "X", "ab", ${nested(60, '["let", "X", ["catenate", ["X"], ["X"]], ').replace('true', '["X"]')}]`;
  const loops = nested(12, '["for", "_", ["list", 0, 1, 2, 3, 4, 5, 6, 7, 8, 9], ');
  const cases: [limit: string, folder: string, command: string][] = [
    ['10 MB', folderWith({ 'a.filter.json': ' '.repeat(11 * 2 ** 20) }), 'check'],
    ['256 MB', huge, 'check'],
    ['500 levels', folderWith({ 'a.filter.json': nested(1_000_000, '["not",') }), 'check'],
    ['10,000,000 steps', folderWith({ 'a.transform.json': loops }), 'eval a.transform.json'],
    ['64 MB', folderWith({ 'a.transform.json': doubling }), 'eval a.transform.json'],
    [
      '1,000 for a file',
      folderWith({ 'a.filter.json': `["or"${', ["not"]'.repeat(50_000)}]` }),
      'check',
    ],
    ['20,000 folders', wide, 'check'],
    ['memory', folderWith({ 'customers.csv': tooManyRows() }), 'check'],
  ];
  const figures: Figure[] = [];
  for (const [limit, folder, command] of cases) {
    const work = `The limit of ${limit}`;
    const measure = async () => {
      const { time, stdout, stderr } = rulelens(folder, command, [smallHeap]);
      assert.ok((stdout + stderr).includes(limit), `${limit} is not named`);
      return [within(work, time, 3_000)];
    };
    figures.push(...(await orMissed(work, measure)));
  }
  return figures;
}

export async function cells(): Promise<Figure[]> {
  return [
    ...(await refusal('Refuse a cell of 240 MB', 240, smallHeap)),
    ...(await refusal(
      'Refuse a cell of 48 MB, under a 256 MB heap',
      48,
      '--max-old-space-size=256',
    )),
  ];
}

function refusal(work: string, cellMegabytes: number, heap: string) {
  return orMissed(work, async () => {
    const folder = folderWith({ 'customers.csv': 'email,note\na@example.com,' });
    const path = join(folder, 'customers.csv');
    const megabyte = Buffer.alloc(2 ** 20, 'word ');
    for (let index = 0; index < cellMegabytes; index++) appendFileSync(path, megabyte);
    appendFileSync(path, '\nb@example.com,short\n');
    const { time, peak, status, stdout, stderr } = rulelens(folder, 'check', [heap]);
    const said = stdout + stderr;
    const isRefused = status !== 0 && /\blimit\b/.test(said) && !said.includes('internal error');
    assert.ok(isRefused, `No refusal that names a limit: ${said}`);
    return [within(work, time, 3_000), within('… peak memory', peak, 600 * 2 ** 20, megabytes)];
  });
}

/** 240 MB. */
function tooManyRows() {
  return `email,city\n${times(1_000, (index) => `c${1_000 + index}@a.fi,Oulu\n`)
    .join('')
    .repeat(15_000)}`;
}
