import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtins } from '../../server/src/expression/builtins/table';
import { project } from '../support/project';

function runGrammarTest(file: string) {
  const args = ['node_modules/vscode-tmgrammar-test/dist/unit.js', file];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return { status, stdout };
}

test('the grammar scopes names, text and half-typed strings', () => {
  const { write, folder } = project({});
  write('a.filter.json', readFileSync('test/syntaxes/expression.grammar'));
  expect(runGrammarTest(`${folder}/a.filter.json`)).toEqual({
    status: 0,
    stdout: expect.stringContaining('run successfuly'),
  });
});

test('the grammar knows every built-in', () => {
  const { repository } = JSON.parse(readFileSync('syntaxes/rulelens.tmLanguage.json', 'utf8'));
  const known = repository.name.patterns.filter(({ name = '' }) => /^(keyword|support)/.test(name));
  const isKnown = (name: string) =>
    known.some(({ match }: { match: string }) => new RegExp(`^${match}$`).test(`"${name}"`));
  expect([...builtins.keys()].filter((name) => !isKnown(name))).toEqual([]);
});
