import type { Notice } from '../../../../../../protocol/preview';
import type { Syntax } from '../../../../expression/syntax/tree';
import type { Dataset } from '../../../../ide/datasets/dataset';
import type { Flavor, Inputs } from '../../../../ide/expressions/model/flavor';
import { Samples } from '../../../../ide/expressions/model/samples';
import { Query } from '../../../../project/queries';
import { projectOf } from '../../../../project/root';
import type { ProjectPath } from '../../../../text/paths';
import type { JsonObject } from '../../../../text/value';
import { countOf } from '../../../../text/wording';
import { customerLabel, eventLabel, indexCustomers } from '../../rules/identity';
import { customers, events } from '../audience';
import { customer, event } from '../entities';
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
      data: async (reader, path) => reader.get(customers, await projectOf(reader, path)),
    },
    {
      name: 'EVENT',
      doc: 'The event that triggered the automation.',
      entity: event,
      data: async (reader, path) => reader.get(events, await projectOf(reader, path)),
    },
  ],
  async inputs(reader, path, expressions) {
    const query = expressions.some(readsEvent) ? eventInputs : customerInputs;
    return reader.get(query, await projectOf(reader, path));
  },
};

function readsEvent({ nodes }: Syntax): boolean {
  return nodes.some(
    (node) => node.kind === 'variable' && !node.binding && node.name.text === 'EVENT',
  );
}

const customerInputs = new Query(async (reader, project: ProjectPath): Promise<Inputs> => {
  const people = await reader.get(customers, project);
  return {
    ...byCustomer(
      people,
      people.rows.map((row) => ({ CUSTOMER: row })),
    ),
    dataLabel: people.label,
    builtInLabel: people.isBuiltIn ? 'built-in samples' : undefined,
  };
});

const eventInputs = new Query(async (reader, project: ProjectPath): Promise<Inputs> => {
  const people = await reader.get(customers, project);
  const happenings = await reader.get(events, project);
  if (happenings.isBuiltIn) return pairedWithSamples(people, happenings);

  // Invented customers must not be mistaken for the owners of real events.
  const findCustomer = await indexCustomers(people.isBuiltIn ? [] : people.rows, reader);
  const contexts: JsonObject[] = [];
  const unjoined: number[] = [];
  for (const row of happenings.rows) {
    const owner = findCustomer(row);
    if (!owner) unjoined.push(contexts.length);
    contexts.push({ CUSTOMER: owner ?? null, EVENT: row });
    if (reader.isDue()) {
      await reader.pause({
        title: 'Joining events',
        share: contexts.length / happenings.rows.length,
      });
    }
  }
  const labelOf = (index: number): string | undefined => {
    const row = happenings.rows[index];
    return row && eventLabel(row, findCustomer(row));
  };
  return {
    rows: new Samples([
      { name: 'event', contexts, labelOf, placeOf: (index) => happenings.placeOf(index) },
    ]),
    noun: 'event',
    dataLabel: people.isBuiltIn
      ? happenings.label
      : `${happenings.label}, joined to ${people.label}`,
    hasErrors: people.hasErrors || happenings.hasErrors,
    notices: [
      ...happenings.notices,
      ...people.notices,
      ...unjoinedNotices(unjoined, people, happenings),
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
    hasErrors: people.hasErrors,
    notices: people.notices,
  };
}

function unjoinedNotices(
  unjoined: readonly number[],
  people: Dataset,
  happenings: Dataset,
): Notice[] {
  const [first] = unjoined;
  if (first === undefined) return [];
  const cause = people.isBuiltIn ? 'The project has no customers file' : 'No customer was found';
  const text = `${cause} for ${countOf(unjoined.length, 'event')}. There, CUSTOMER is null.`;
  return [{ type: 'notice', tone: 'warning', text, place: happenings.placeOf(first) }];
}
