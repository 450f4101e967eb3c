// Deciding a filter, in this process.
import assert from 'node:assert/strict';
import { proofsOf } from '../../server/src/expression/proofs/prove';
import { parseExpression } from '../../server/src/expression/syntax/parse';
import { rowType } from '../../server/src/model/datasets/declared-fields';
import { neverYield } from '../../server/src/text/yielder';
import { customerFields } from '../../server/src/vendors/custobar/rules/fields';
import { inTurns, timed, within, type Figure } from './measure';
import { times } from './projects';

const types = new Map([['CUSTOMER', rowType(customerFields, new Map())]]);
const is = (field: string, value: string) => ['equals', [`CUSTOMER.${field}`], value];

/** Each has one redundant clause, so a proof that gave up would fail the check. */
export async function proofs(): Promise<Figure[]> {
  const mixed = times(49, (index) => {
    const kinds = [
      ['not', is('city', `Town ${index}`)],
      ['or', ['contains', ['CUSTOMER.tags'], `tag-${index}`], [`CUSTOMER.acme__flag${index}`]],
      ['not', ['startswith', ['CUSTOMER.zip_code'], String(100 + index)]],
      [
        'not',
        ['any', ['for', 'T', ['CUSTOMER.mailing_lists'], ['startswith', ['T'], `${index}-`]]],
      ],
      ['or', is(`acme__tier${index}`, 'gold'), is(`acme__tier${index}`, 'silver')],
    ];
    return kinds[index % kinds.length];
  });
  const ids = times(1_000, (index) => is('external_id', `C${index}`));
  const filters = [
    ['and', ...mixed, mixed[0]],
    ['or', ...ids, ids[0]],
  ];
  const [clauses, constants] = await inTurns(
    21,
    filters.map((filter) => () => {
      const syntax = parseExpression(JSON.stringify(filter));
      return timed(async () => assert.equal((await proofsOf(syntax, types, neverYield)).length, 1));
    }),
  );
  return [
    within('Proof for a filter of 50 clauses', clauses, 20),
    within('Proof for an `or` of 1,000 constants', constants, 200),
  ];
}
