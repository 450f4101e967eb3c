import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { edit } from '../../support/editor';
import { withCustomers } from '../../support/fixture';

const severities = ['', 'error', 'warning', 'info', 'hint'];

const cases = readFileSync(new URL('diagnostics.txt', import.meta.url), 'utf8')
  .replaceAll('<NBSP>', '\u00a0')
  .split('\n# ')
  .slice(1)
  .map((block) => {
    const [title, text, ...lines] = block.trim().split('\n');
    const reports = `\n${lines.join('\n')}`
      .split('\n! ')
      .slice(1)
      .map((report) => {
        const [line, ...fixes] = report.split('\n> ');
        const [, heading, message] = /^(.*») (.*)$/.exec(line)!;
        return { heading, message, fixes: fixes.map((fix) => fix.split(' => ')) };
      });
    return { title, text, reports };
  });

test.for(cases)('$title', async ({ title, text, reports }) => {
  const editor = await edit(
    title.startsWith('transform:') ? `//- /a.transform.json\n${text}` : withCustomers(text),
  );
  // Checked again, now that the data is in.
  editor.published.clear();
  await editor.type(`${text}\n`).codes().toBeDefined();
  const diagnostics = editor.published.get(editor.uri)!;
  const headings = diagnostics.map(
    ({ severity, code, range }) => `${severities[severity!]} ${code} «${editor.slice(range)}»`,
  );
  expect(headings).toEqual(reports.map(({ heading }) => heading));

  for (const [index, { message, fixes }] of reports.entries()) {
    expect(diagnostics[index].message).toContain(message);
    for (const [fix, fixed] of fixes)
      expect(await editor.type(text).act(fix, diagnostics[index].range)).toBe(fixed);
  }
});
