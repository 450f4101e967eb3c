// Mutates each example file: as typing in an editor, and as bytes on disk.
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { editsOf, swapsIn } from '../support/arbitraries';
import { start, uriOf, type Editor } from '../support/editor';
import { project } from '../support/project';
import { askEverything, previewOf } from './requests';
import { fuzzing } from './settings';

const folders = [
  '.',
  ...entriesOf('.').flatMap((entry) => (entry.isDirectory() ? entry.name : [])),
];
const examples = folders.flatMap((folder) =>
  Object.keys(filesIn(folder)).map((name) => [folder, name]),
);

function entriesOf(folder: string) {
  return readdirSync(`examples/${folder}`, { withFileTypes: true }).filter(
    ({ name }) => !name.startsWith('.') && !name.endsWith('.md'),
  );
}

function filesIn(folder: string): Record<string, string> {
  const names = entriesOf(folder).flatMap((entry) => (entry.isFile() ? entry.name : []));
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(`examples/${folder}/${name}`, 'utf8')]),
  );
}

function startOn(files: Record<string, string>, options = {}) {
  return start(
    Object.entries(files)
      .map(([name, text]) => `//- /${name}\n${text}`)
      .join('\n'),
    options,
  );
}

const typed = fc.oneof(
  fc.constantFrom(...'[]{},:;"\\.=- \n\t0é😀', '', '\r\n', 'null', '__proto__', '{var=', '1e999'),
  // In a fixture, `$0` would be the cursor.
  fc.string({ maxLength: 4 }).filter((text) => !text.includes('$')),
);
const keystroke = fc.record({ at: fc.nat(), removed: fc.oneof(fc.nat(1), fc.nat(40)), typed });

test.for(examples)('typing in examples/%s/%s', async ([folder, name]) => {
  const files = filesIn(folder);
  const editor = (await startOn(files)).open(name);
  const previewsIn = (server: Editor) =>
    Promise.all(Object.keys(files).map((other) => previewOf(server, uriOf(other))));
  const session = fc.tuple(
    fc.oneof(fc.constant(files[name]), editsOf(files[name]), swapsIn(files[name])),
    fc.array(keystroke, { maxLength: 3 }),
    fc.nat(),
  );
  await fc.assert(
    fc.asyncProperty(session, async ([text, keystrokes, cursor]) => {
      await askEverything(editor.type(text), cursor);
      for (const { at, removed, typed } of keystrokes) {
        const offset = at % (editor.text.length + 1);
        await askEverything(editor.replace(offset, removed, typed), offset + typed.length);
      }
      // What was kept from before the edits must give what a new server gives.
      const fresh = (await startOn(files, { isBrief: true })).open(name, editor.text);
      expect(await previewsIn(editor)).toEqual(await previewsIn(fresh));
      await fresh.stop();
    }),
    fuzzing(4),
  );
});

const damage = fc.array(
  fc.record({ at: fc.nat(), removed: fc.nat(3), added: fc.uint8Array({ maxLength: 3 }) }),
  {
    minLength: 1,
    maxLength: 3,
  },
);

test.for(examples)('damage to the bytes of examples/%s/%s', async ([folder, name]) => {
  const files = filesIn(folder);
  const { write, rulelens } = project(files);
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('utf8', 'utf16le', 'latin1'),
      damage,
      async (encoding, changes) => {
        let bytes = Buffer.from(files[name], encoding);
        for (const { at, removed, added } of changes) {
          const offset = at % (bytes.length + 1);
          bytes = Buffer.concat([
            bytes.subarray(0, offset),
            added,
            bytes.subarray(offset + removed),
          ]);
        }
        write(name, bytes);
        for (const command of ['check', 'preview', 'test']) {
          const { status, stdout, stderr } = await rulelens(command, name);
          if (status !== 0) expect(stdout + stderr).not.toBe('');
        }
      },
    ),
    fuzzing(3),
  );
});
