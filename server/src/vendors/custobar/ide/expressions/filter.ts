import type { Notice } from '../../../../../../protocol/preview';
import type { Syntax } from '../../../../expression/syntax/tree';
import type { Dataset } from '../../../../model/datasets/dataset';
import type { Flavor, Inputs } from '../../../../model/expressions/flavor';
import { Samples } from '../../../../model/expressions/samples';
import { Query } from '../../../../project/queries';
import { projectOf } from '../../../../project/root';
import type { ProjectPath } from '../../../../text/paths';
import type { JsonObject } from '../../../../text/value';
import { countOf } from '../../../../text/wording';
import { customers, events } from '../../model/audience';
import { customer, event } from '../../model/entities';
import { customerKey, customerLabel, eventLabel, indexCustomers } from '../../rules/identity';
import { sampleCustomers, sampleEvents } from '../../rules/samples';
import { looksLikeTransform, platform } from './platform';

export const filter: Flavor = {
  ...platform,
  name: 'filter',
  claimsText: (text) => !looksLikeTransform(text),
  use: 'condition',
  words: { verb: 'matches', success: 'matches', nextGood: 'next match', nextBad: 'next miss' },
  variables: [
    {
      name: 'CUSTOMER',
      doc: 'The customer that the event belongs to.',
      entity: customer,
      samples: sampleCustomers,
      blank: { first_name: 'Nora', last_name: 'Laine', email: 'nora.laine@example.com' },
      identify: customerKey,
      data: async (queries, path) => queries.get(customers, await projectOf(queries, path)),
    },
    {
      name: 'EVENT',
      doc: 'The event that triggered the automation.',
      entity: event,
      samples: sampleEvents,
      blank: { date: '2026-03-02T09:15:00Z' },
      identify: () => undefined,
      data: async (queries, path) => queries.get(events, await projectOf(queries, path)),
    },
  ],
  async inputs(queries, path, expressions) {
    const query = expressions.some(readsEvent) ? eventInputs : customerInputs;
    return queries.get(query, await projectOf(queries, path));
  },
};

function readsEvent({ nodes }: Syntax): boolean {
  return nodes.some(
    (node) => node.kind === 'variable' && !node.binding && node.name.text === 'EVENT',
  );
}

const customerInputs = new Query(async (queries, project: ProjectPath): Promise<Inputs> => {
  const people = await queries.get(customers, project);
  return {
    ...byCustomer(
      people,
      people.rows.map((row) => ({ CUSTOMER: row })),
    ),
    dataLabel: people.label,
    builtInLabel: people.isBuiltIn ? 'built-in samples' : undefined,
  };
});

const eventInputs = new Query(async (queries, project: ProjectPath): Promise<Inputs> => {
  const people = await queries.get(customers, project);
  const eventRows = await queries.get(events, project);
  if (eventRows.isBuiltIn) return pairedWithSamples(people, eventRows);

  // Invented customers must not be mistaken for the owners of real events.
  const findCustomer = await indexCustomers(people.isBuiltIn ? [] : people.rows, queries);
  const contexts: JsonObject[] = [];
  const unjoined: number[] = [];
  for (const row of eventRows.rows) {
    const owner = findCustomer(row);
    if (!owner) unjoined.push(contexts.length);
    contexts.push({ CUSTOMER: owner ?? null, EVENT: row });
    if (queries.shouldYield()) {
      await queries.yield({
        title: 'Joining events',
        share: contexts.length / eventRows.rows.length,
      });
    }
  }
  const labelOf = (index: number): string | undefined => {
    const row = eventRows.rows[index];
    return row && eventLabel(row, findCustomer(row));
  };
  return {
    rows: new Samples([
      { name: 'event', contexts, labelOf, placeOf: (index) => eventRows.placeOf(index) },
    ]),
    noun: 'event',
    variable: 'EVENT',
    files: [...eventRows.files, ...people.files],
    missingKinds: people.isBuiltIn ? [customer.plural] : [],
    dataLabel: people.isBuiltIn ? eventRows.label : `${eventRows.label}, joined to ${people.label}`,
    hasErrors: people.hasErrors || eventRows.hasErrors,
    notices: [
      ...eventRows.notices,
      ...people.notices,
      ...unjoinedNotices(unjoined, people, eventRows),
    ],
    unjoined,
  };
});

function pairedWithSamples(people: Dataset, samples: Dataset): Inputs {
  const contexts = people.rows.map((row, index) => ({
    CUSTOMER: row,
    EVENT: samples.rows[index % samples.rows.length] ?? null,
  }));
  return {
    ...byCustomer(people, contexts),
    missingKinds: [...(people.isBuiltIn ? [customer.plural] : []), event.plural],
    dataLabel: `${people.label}, each paired with one of the ${samples.label}`,
    builtInLabel: people.isBuiltIn ? 'built-in samples' : 'with built-in sample events',
  };
}

function byCustomer(people: Dataset, contexts: readonly JsonObject[]): Omit<Inputs, 'dataLabel'> {
  const labelOf = (index: number): string | undefined =>
    people.rows[index] && customerLabel(people.rows[index]);
  return {
    rows: new Samples([
      { name: 'customer', contexts, labelOf, placeOf: (index) => people.placeOf(index) },
    ]),
    noun: 'customer',
    variable: 'CUSTOMER',
    files: people.files,
    missingKinds: people.isBuiltIn ? [customer.plural] : [],
    hasErrors: people.hasErrors,
    notices: people.notices,
  };
}

function unjoinedNotices(
  unjoined: readonly number[],
  people: Dataset,
  eventRows: Dataset,
): Notice[] {
  const [first] = unjoined;
  if (first === undefined) return [];
  const cause = people.isBuiltIn ? 'The project has no customers file' : 'No customer was found';
  const text = `${cause} for ${countOf(unjoined.length, 'event')}. For those, CUSTOMER is null.`;
  return [{ type: 'notice', tone: 'warning', text, place: eventRows.placeOf(first) }];
}
