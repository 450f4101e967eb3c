// Follows each guide: saves its files, runs its commands, and looks for the lines that it shows.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../support/project';

const step =
  /[Ss]ave this as\s`([^`]+)`:\n\n```\w+\n([^]*?)```|^\$ rulelens (.*)\n((?:[^$`].*\n)*)/gm;

test.for(['filters', 'schemas'])('the guide to %s works as written', async (name) => {
  const { write, rulelens } = project({ 'rulelens.json': undefined });
  const steps = [...readFileSync(`docs/guides/${name}.md`, 'utf8').matchAll(step)];
  expect(steps.length).toBeGreaterThan(5);
  for (const [, file, content, command, shown] of steps) {
    if (file) {
      write(file, content);
      continue;
    }
    const [args, target] = command.split(' > ');
    const { status, stdout, stderr } = await rulelens(...args.split(' '));
    expect(status, stderr).toBe(0);
    if (target) write(target, stdout);
    for (const line of shown.split('\n')) expect(stdout + stderr).toContain(line);
  }
});

test('every link and image in the manual leads somewhere', () => {
  const inDocs = readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name));
  const anchorsIn = (page: string) =>
    [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', 'CONTRIBUTING.md', ...inDocs].flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(target) || (anchor && !anchorsIn(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
