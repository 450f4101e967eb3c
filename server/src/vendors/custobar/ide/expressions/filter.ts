import { fieldsReadBy } from '../../../../expression/bulk/contexts';
import type { Syntax } from '../../../../expression/syntax/tree';
import type { Flavor } from '../../../../model/expressions/flavor';
import { projectOf } from '../../../../project/root';
import { customers, events } from '../../model/audience';
import { customer, event } from '../../model/entities';
import { customerKey } from '../../rules/identity';
import { sampleCustomers, sampleEvents } from '../../rules/samples';
import { customerAudience, eventAudience, inputsOf } from './filter-inputs';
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
    const query = expressions.some(readsEvent) ? eventAudience : customerAudience;
    const nodes = expressions.flatMap((syntax) => syntax.nodes);
    const audience = await queries.get(query, await projectOf(queries, path));
    return inputsOf(
      audience,
      { CUSTOMER: fieldsReadBy(nodes, 'CUSTOMER'), EVENT: fieldsReadBy(nodes, 'EVENT') },
      queries,
    );
  },
};

function readsEvent({ nodes }: Syntax): boolean {
  return nodes.some(
    (node) => node.kind === 'variable' && !node.binding && node.name.text === 'EVENT',
  );
}
