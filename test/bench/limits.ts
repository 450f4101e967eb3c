// Each limit, through the command line under a 2 GB heap.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { timed, within, type Figure } from './measure';
import { folderWith, times } from './projects';
import { commands, smallHeap } from './server';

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
  for (const [limit, cwd, command] of cases) {
    const time = await timed(() => {
      const args = [smallHeap, commands.rulelens[0], ...command.split(' ')];
      const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
      assert.ok((stdout + stderr).includes(limit), `${limit} is not named`);
    });
    figures.push(within(`The limit of ${limit}`, time, 3_000));
  }
  return figures;
}

/** 240 MB. */
function tooManyRows() {
  return `email,city\n${times(1_000, (index) => `c${1_000 + index}@a.fi,Oulu\n`)
    .join('')
    .repeat(15_000)}`;
}
