import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) => ruleId.startsWith('layers/') || ruleId === 'no-restricted-imports',
});

test.each([
  ['ide/api/a.ts', "import '../../text/span';", []],
  ['text/a.ts', "import '../ide/api/open';", ['layers/order']],
  ['ide/api/a.ts', "await import('../json/edit');", ['layers/order']],
  ['ide/api/a.ts', "export * from '../new-folder/b';", ['layers/order']],
  ['vendors/acton/ide/a.ts', "import '../../vendor'; import '../rules/query';", []],
  ['vendors/acton/rules/a.ts', "import '../ide/query';", ['layers/order']],
  ['vendors/acton/ide/a.ts', "import '../../mautic/rules/values';", ['layers/order']],
  ['vendors/acton/ide/a.ts', "import '../../mautic';", ['layers/order']],
  ['ide/api/a.ts', '// As in Act-On.', ['layers/no-vendor-names']],
  ['ide/api/a.ts', "import { readFile } from 'node:fs';", ['no-restricted-imports']],
])('%s with %s', async (path, text, rules) => {
  const [{ messages }] = await eslint.lintText(text, { filePath: `server/src/${path}` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(rules);
});
