// One file has one identity, however its path is spelt.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { start, uriOf, type Editor } from '../support/editor';
import { root } from '../support/memory-disk';
import { project } from '../support/project';

const definition =
  '{"name": "A", "unique_keys": ["x"], "fields": [{"name": "n", "label": "N", "type": "text", "required": true}]}';
const filesIn = (folder: string) =>
  `//- /${folder}/A.definition.json\n${definition}\n//- /${folder}/A.records.json\n[{"n": "1"}, {}]`;

/** Makes the disk find files through `resolve`, as links and macOS do. */
function redirect({ disk }: Editor, resolve: (path: string) => string, realPath = resolve) {
  const [status, list, read] = [disk.status.bind(disk), disk.list.bind(disk), disk.read.bind(disk)];
  disk.status = (path) => status(resolve(path));
  disk.list = (path) => list(resolve(path));
  disk.read = (path) => read(resolve(path));
  disk.realPath = async (path) => realPath(path);
}

test.for([
  ['in another case', 'Prices', 'prices/a.DEFINITION.json'],
  [
    'with separate accents',
    'Prix spéciaux',
    `${'Prix spéciaux'.normalize('NFD')}/A.definition.json`,
  ],
  ['with composed accents', 'Prix spéciaux'.normalize('NFD'), 'Prix spéciaux/A.definition.json'],
])('a definition opened %s has its problems and its records', async ([, folder, opened]) => {
  const editor = await start(filesIn(folder));
  const fold = (path: string) => path.normalize().toLowerCase();
  const known = [join(root, folder), ...editor.disk.files.keys()];
  redirect(
    editor,
    (path) => known.find((each) => fold(each) === fold(path)) ?? path,
    (path) => path,
  );
  await editor.open(opened, definition).codes().toHaveLength(1);
  expect((await editor.lenses())[0]).toMatch(/^1 record stored, 1 rejected/);
});

describe('through a link', () => {
  async function linked() {
    const editor = await start(filesIn('real'));
    redirect(editor, (path) => path.replace(join(root, 'link'), join(root, 'real')));
    return editor;
  }

  test("problems show once, under the document's own path", async () => {
    const editor = await linked();
    await editor.codes('real/A.definition.json').toHaveLength(1);
    await editor.open('link/A.definition.json', definition).codes().toHaveLength(1);
    await editor.codes('real/A.definition.json').toEqual([]);
  });

  test('of two documents for one file, the one with other text gets no answers', async () => {
    const editor = await linked();
    editor
      .open('real/A.definition.json', definition)
      .open('link/A.definition.json', `\n${definition}`);
    expect(await editor.request('codeLens')).not.toBeNull();
    const other = { textDocument: { uri: uriOf('real/A.definition.json') } };
    expect(await editor.request('codeLens', other)).toBeNull();
    editor.close('link/A.definition.json');
    expect(await editor.request('codeLens', other)).not.toBeNull();
  });

  test("a root folder's files are named as the editor names the folder", async () => {
    const editor = await start('//- /a.filter.json\n["not"]\n//- /a.cases.json\n{"cases": []}', {
      before: (started) => {
        const real = `${root}-real`;
        for (const [path, text] of [...started.disk.files]) {
          started.disk.files.delete(path);
          started.disk.files.set(path.replace(root, real), text);
        }
        redirect(started, (path) => (path.startsWith(real) ? path : path.replace(root, real)));
      },
    });
    await editor.codes('a.filter.json').toEqual(['argument-count']);
    expect(await editor.extension('rulelens/suites')).toMatchObject([
      { path: join(root, 'a.cases.json') },
    ]);
  });

  test.for(['inside', 'outside'])(
    'to a folder %s the project, check and preview work',
    async (where) => {
      const [shop, elsewhere] = [
        project(filesIn('real')),
        project(filesIn('real'), { 'rulelens.json': undefined }),
      ];
      symlinkSync(
        join((where === 'inside' ? shop : elsewhere).folder, 'real'),
        join(shop.folder, 'link'),
        'junction',
      );
      expect(await shop.preview('link/A.definition.json')).toMatchObject({ total: 1 });
      expect(await shop.rulelens('check', 'link')).toMatchObject({
        status: 1,
        stderr: 'Checked 2 files: 2 errors.',
      });
    },
  );
});

test('a definition that the search for files leaves out gets no all-clear', async () => {
  const { rulelens } = project(filesIn('node_modules/x'));
  const { status, stdout } = await rulelens('check', 'node_modules/x');
  expect([status, stdout.match(/not part of its project/g)?.length]).toEqual([1, 2]);
});
