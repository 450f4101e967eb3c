// What the workspace remembers of a chosen sample, and how it is found again after the data changes.
import { parseJson } from '../../text/json/parse';
import { valueOf } from '../../text/json/tree';
import { writeLine } from '../../text/json/write';
import { areEqual, getOwn, isObject, memberOf, textIn, type JsonValue } from '../../text/value';
import { forIndexes, type Yielder } from '../../text/yielder';
import type { FlavorVariable } from './flavor';
import {
  isCaseGroup,
  namesOf,
  parseSampleId,
  sampleIn,
  type Sample,
  type SampleGroup,
  type Samples,
} from './samples';

/** A higher weight outranks all the lower ones together. */
const weights = { key: 4, content: 2, name: 1 };

/** Saves a search of all rows at each keystroke in the expression. */
const lastFound = new WeakMap<SampleGroup, { choice: string; index: number }>();

export function choiceOf({ id, label, context }: Sample): string {
  return writeLine({ id, label, context });
}

/**
 * Looks only in the group that the sample was chosen from, so a row never turns into a case.
 * `variable` is the one that holds a row.
 */
export async function findChoice(
  lists: readonly Samples[],
  choice: string,
  variable: FlavorVariable | undefined,
  yielder: Yielder,
): Promise<Sample | undefined> {
  const chosen = valueOf(parseJson(choice).root);
  const { groupName, index: oldIndex } = parseSampleId(textIn(chosen, 'id') ?? '');
  const group = lists.flatMap(({ groups }) => groups).find(({ name }) => name === groupName);
  if (!group) return undefined;
  let found = lastFound.get(group);
  if (found?.choice !== choice) {
    const likeness = likenessTo(chosen, group, variable);
    found = { choice, index: await mostAlike(group, oldIndex, likeness, yielder) };
    lastFound.set(group, found);
  }
  return sampleIn(group, found.index);
}

/** The key of a case is its name, and that of a row is what its variable identifies it by. */
function likenessTo(
  chosen: JsonValue,
  group: SampleGroup,
  variable: FlavorVariable | undefined,
): (index: number) => number {
  const rowVariable = isCaseGroup(group) ? undefined : variable;
  const rowIn = (context: JsonValue | undefined): JsonValue =>
    (rowVariable ? memberOf(context, rowVariable.name) : context) ?? null;
  const keyOf = (row: JsonValue, name: string | undefined): string | undefined =>
    rowVariable && isObject(row) ? rowVariable.identify(row) : name;
  const [chosenRow, chosenName] = [rowIn(memberOf(chosen, 'context')), textIn(chosen, 'label')];
  const chosenKey = keyOf(chosenRow, chosenName);
  return (index) => {
    const [row, name] = [rowIn(group.contexts.at(index)), namesOf(group, index).label];
    return (
      (chosenKey !== undefined && keyOf(row, name) === chosenKey ? weights.key : 0) +
      (agree(row, chosenRow) ? weights.content : 0) +
      (name === chosenName ? weights.name : 0)
    );
  };
}

/** A row has only the fields that the expression reads, and those change as it is edited. */
function agree(a: JsonValue, b: JsonValue): boolean {
  if (!isObject(a) || !isObject(b)) return areEqual(a, b);
  return Object.entries(a).every(([field, value]) => areEqual(value, getOwn(b, field) ?? value));
}

/** The old position wins a tie, and so stands in for a sample that is gone. */
async function mostAlike(
  { contexts }: SampleGroup,
  oldIndex: number,
  likeness: (index: number) => number,
  yielder: Yielder,
): Promise<number> {
  let best = Math.min(oldIndex, contexts.length - 1);
  let bestLikeness = likeness(best);
  if (bestLikeness >= weights.key + weights.content) return best;
  await forIndexes(contexts.length, yielder, 'Finding the sample', (index) => {
    const own = likeness(index);
    if (own > bestLikeness) [best, bestLikeness] = [index, own];
  });
  return best;
}
