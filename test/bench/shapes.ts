// Inputs whose cost could grow faster than their size, each at two sizes.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { field, toContact } from '../support/shopimind';
import { against, count, inTurns, orMissed, timed, within, type Figure } from './measure';
import { folderWith, times } from './projects';
import { commands, Server } from './server';

interface Shape {
  work: string;
  size: number;
  /** The first one is opened and previewed. */
  files(size: number): Record<string, unknown>;
  /** A part of the preview. */
  shows(size: number): string;
}

const csv = (header: string, size: number, row: (index: number) => string) =>
  [header, ...times(size, row)].join('\n');
const everyone = { 'a.filter.json': ['CUSTOMER.email'] };
const notes = (fields: object[]) => ({
  name: 'Note',
  unique_keys: ['contact_id'],
  fields: [field('contact_id', 'number'), ...fields],
  relationships: [toContact],
});
const ids = (size: number) => times(size, (index) => `C${index}`);

const list: Shape[] = [
  {
    work: 'customers without ids who share a phone number',
    size: 10_000,
    files: (size) => ({
      ...everyone,
      'customers.csv': csv('email,phone_number', size, (at) => `c${at}@example.com,+358401234567`),
    }),
    shows: (size) => `of ${count(size)} customers`,
  },
  {
    work: 'rows without ids that share an email',
    size: 10_000,
    files: (size) => ({
      ...everyone,
      'customers.csv': csv('email,city', size, (at) => `shop@example.com,Town ${at}`),
    }),
    shows: () => '1 of 1 customer',
  },
  {
    work: 'items of one Mautic contact, with a unique field',
    size: 5_000,
    files: (size) => ({
      'a.mautic.json': {
        email: 'a@example.com',
        customObjects: {
          data: [
            {
              alias: 'loans',
              data: ids(size).map((name) => ({ name, attributes: { code: name } })),
            },
          ],
        },
      },
      'loans.definition.json': {
        alias: 'loans',
        nameSingular: 'Loan',
        namePlural: 'Loans',
        customFields: [{ label: 'Code', alias: 'code', type: 'text', isUniqueIdentifier: true }],
      },
    }),
    shows: (size) => count(size),
  },
  {
    work: 'fields of one definition',
    size: 5_000,
    files: (size) => ({
      'Note.definition.json': notes(ids(size).map((name) => field(name, 'text', false))),
      'Note.records.json': [{ contact_id: 1, C1: 'x' }],
    }),
    shows: () => '1 record stored',
  },
  {
    work: 'columns of a CSV file',
    size: 500,
    files: (size) => ({
      ...everyone,
      'customers.csv': csv(
        `email,${ids(size).join()}`,
        3,
        (at) => `c${at}@example.com${',1.5'.repeat(size)}`,
      ),
    }),
    shows: () => '3 of 3 customers',
  },
  {
    work: "contacts, and as many values in a segment's `IN`",
    size: 2_000,
    files: (size) => ({
      'a.segment.json': { filters: [{ field: 'Note.code', operator: 'IN', values: ids(size) }] },
      'Note.definition.json': notes([field('code', 'text')]),
      'Note.records.csv': csv('contact_id,code', size, (at) => `${at + 1},C${at * 2}`),
      'contacts.csv': csv('id_contact,email', size, (at) => `${at + 1},c${at}@example.com`),
    }),
    shows: (size) => `${count(size / 2)} of ${count(size)}`,
  },
];

function folderOf(files: Record<string, unknown>) {
  const asText = (content: unknown) =>
    typeof content === 'string' ? content : JSON.stringify(content);
  return folderWith(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [name, asText(content)])),
  );
}

export async function shapes(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const shape of list) {
    const work = `${count(shape.size * 10)} ${shape.work}`;
    figures.push(...(await orMissed(work, () => atTwoSizes(work, shape))));
  }
  return figures;
}

async function atTwoSizes(work: string, shape: Shape): Promise<Figure[]> {
  const { size } = shape;
  let stall = 0;
  const [small, large] = await inTurns(
    3,
    [size, size * 10].map((each) => {
      const files = shape.files(each);
      const [name, folder] = [Object.keys(files)[0], folderOf(files)];
      return async () => {
        const server = await Server.start('rulelens', folder);
        const look = async () => {
          await server.open(name);
          const preview = JSON.stringify(await server.preview(name));
          assert.ok(preview.includes(shape.shows(each)), preview.slice(0, 500));
        };
        const time = await timed(async () => (stall = await server.longestStall(look)));
        await server.stop();
        return time;
      };
    }),
  );
  return [against(work, large, [count(size), small], 12), within('… longest stall', stall, 100)];
}

export async function pages(): Promise<Figure[]> {
  const servers = await Promise.all([200_000, 20_000].map(serve));
  try {
    return await pagesFrom(servers);
  } finally {
    for (const { child } of servers) child.kill();
  }
}

async function pagesFrom(servers: { url: string }[]): Promise<Figure[]> {
  const requests: [string, string, object?][] = [
    ['ShopiMind', '/v1/custom-data-records/1?limit=100&offset=PAGE00'],
    [
      'Act-On',
      '/v1/1/query/Visit/default/joinWithOther?page=PAGE&size=100',
      { selectFields: ['co.*'] },
    ],
  ];
  const figures: Figure[] = [];
  for (const [vendor, path, body] of requests) {
    let page = 0;
    const [large, small] = await inTurns(
      51,
      servers.map(
        ({ url }) =>
          () =>
            timed(async () => {
              const reply = await fetch(url + path.replace('PAGE', String(++page)), {
                method: body ? 'POST' : 'GET',
                headers: {
                  'spm-api-key': 'any',
                  authorization: 'Bearer any',
                  'content-type': 'application/json',
                },
                body: body && JSON.stringify(body),
              });
              assert.equal((await reply.text()).match(/"C\d+"/g)?.length, 100);
            }),
      ),
    );
    figures.push(
      against(`A page of 200,000 ${vendor} records from the mock API`, large, ['20,000', small], 2),
    );
  }
  return figures;
}

async function serve(size: number) {
  const folder = folderOf({
    'rulelens.json': { definitionIds: { Note: 1 } },
    'Note.definition.json': notes([field('code', 'text')]),
    'Note.records.csv': csv('contact_id,code', size, (at) => `${at + 1},C${at}`),
    'Visit.definition.json': {
      name: 'Visit',
      dataType: 'profile',
      primaryEmailField: 'email',
      requiredFields: ['email'],
      fields: [
        { name: 'email', type: 'email' },
        { name: 'code', type: 'string' },
      ],
    },
    'Visit.records.csv': csv('email,code', size, (at) => `c${at}@example.com,C${at}`),
  });
  const args = [commands.rulelens[0], 'serve', folder, '--port', '0'];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  // A server that exits gives no address, so the first request to it fails.
  const [address] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  return { child, url: String(address).trim() };
}
