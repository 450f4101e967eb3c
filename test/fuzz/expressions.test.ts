// Half-typed expressions, in a file of any kind.
import fc from 'fast-check';
import { test } from 'vitest';
import { brokenText } from '../support/arbitraries';
import { edit } from '../support/editor';
import { withCustomers } from '../support/fixture';
import { askEverything } from './requests';
import { fuzzing } from './settings';

test.for([
  'a.filter.json',
  'a.transform.json',
  'a.cases.json',
  'b.customers.json',
  'b.events.csv',
  'rulelens.json',
])('no text in %s makes a request fail', async (name) => {
  const editor = await edit(withCustomers(`//- /a.filter.json\ntrue\n//- /${name}\n$0`));
  await fc.assert(
    fc.asyncProperty(brokenText, fc.nat(), async (text, position) => {
      await askEverything(editor.type(text), position);
    }),
    fuzzing(name.includes('filter') ? 200 : 40),
  );
});
