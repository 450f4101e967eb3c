import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { edit } from '../../support/editor';
import { project } from '../../support/project';
import { field, shop, shopFiles, toCustom, withShop } from '../../support/shopimind';

test('the lens counts requests at batchSize', async () => {
  const rows = JSON.stringify(
    Array.from({ length: 101 }, (_, index) => ({ title: index === 0 ? null : `T${index}` })),
  );
  const editor = await edit(withShop(`//- /Tier.2.records.json\n${rows}`));
  expect(await editor.lenses()).toEqual(['101 records, 1 rejected: 2 requests of up to 50']);
  editor.open('rulelens.json', '{"batchSize": 20}');
  expect(await editor.type(rows, 'Tier.2.records.json').lenses()).toEqual([
    '101 records, 1 rejected: 5 requests of up to 20',
  ]);
});

describe('curl', () => {
  const curl = async (name: string, files: Record<string, unknown>) =>
    project(shopFiles(files)).rulelens('preview', name, '--curl');

  test.skipIf(process.platform === 'win32')(
    'survives the shell, with no local ids and no key',
    async () => {
      const title = `it's "$HOME" \`id\` $(id) \\ !\n`;
      const { stdout } = await curl('Tier.records.json', {
        'Tier.records.json': [{ id: 7, title }],
      });
      const script = `curl() { printf '%s\\0' "$@"; }\n${stdout}`;
      const args = spawnSync('sh', ['-c', script], {
        encoding: 'utf8',
        env: { SHOPIMIND_API_KEY: 'k ey' },
      }).stdout.split('\0');
      expect(args.slice(0, 5)).toEqual([
        '-X',
        'POST',
        'https://core.shopimind.com/v1/custom-data-records/10',
        '-H',
        'spm-api-key: k ey',
      ]);
      expect(JSON.parse(args.at(-2)!)).toEqual([{ title }]);
    },
  );

  test('sends a definition with target ids, and records in batches', async () => {
    const definition = {
      id_definition: 13,
      name: 'Contract',
      fields: [field('ref', 'number')],
      relationships: [toCustom('ref', 'Tier')],
    };
    const { stdout } = await curl('Contract.definition.json', {
      'Contract.definition.json': definition,
    });
    expect(stdout).toContain('"targetSchema": "10"');
    expect(stdout).not.toContain('id_definition');
    const batched = await curl('TierPrice.records.json', {
      'rulelens.json': { ...shop['rulelens.json'], batchSize: 2 },
    });
    expect(batched.stdout.match(/^curl/gm)).toHaveLength(2);
  });

  test('is refused while a relation names an id that is only local', async () => {
    const files = {
      'Tier.records.json': [{ title: 'Gold' }],
      'Member.records.json': [{ contact_id: 1, tier_id: 1 }],
    };
    expect(await curl('Member.records.json', files)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('assigned locally'),
    });
  });

  test('is refused without the id that the URL needs', async () => {
    expect(await curl('Tier.records.json', { 'rulelens.json': {} })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('definitionIds'),
    });
  });
});
