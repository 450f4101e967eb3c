import type { Place } from '../../../../../protocol/place';
import type { JsonObject } from '../../../text/value';
import { shorten } from '../../../text/wording';
import { valuesAsText } from '../../preview/browse';

/** One input for an expression: a customer, an event, a source row or a case. */
export interface Sample {
  /** `customer:12`. It stays the same while the expression is edited. */
  readonly id: string;
  readonly label: string;
  readonly context: JsonObject;
  readonly place?: Place;
}

/** Labels and places are computed when asked for, since most rows are never shown. */
export interface SampleGroup {
  readonly name: string;
  readonly contexts: readonly JsonObject[];
  labelOf(index: number): string | undefined;
  placeOf(index: number): Place | undefined;
}

const maxLabelLength = 200;

/** Several groups as one list. */
export class Samples {
  readonly contexts: readonly JsonObject[];

  constructor(private readonly groups: readonly SampleGroup[]) {
    const [only, second] = groups;
    this.contexts = only && !second ? only.contexts : groups.flatMap((group) => group.contexts);
  }

  at(index: number): Sample | undefined {
    const [group, inGroup] = this.#locate(index);
    const context = group?.contexts[inGroup];
    if (!group || !context) return undefined;
    return {
      id: `${group.name}:${inGroup + 1}`,
      label: this.labelAt(index),
      context,
      place: group.placeOf(inGroup),
    };
  }

  labelAt(index: number): string {
    const [group, inGroup] = this.#locate(index);
    return shorten(
      group?.labelOf(inGroup) ?? `${group?.name ?? 'row'} ${inGroup + 1}`,
      maxLabelLength,
    );
  }

  searchTextAt(index: number): string {
    return `${this.labelAt(index)} ${valuesAsText(this.contexts[index] ?? null)}`;
  }

  contextsOf(groupName: string): readonly JsonObject[] {
    return this.groups.find(({ name }) => name === groupName)?.contexts ?? [];
  }

  hasGroupOf(id: string): boolean {
    return this.groups.some(({ name }) => id.startsWith(`${name}:`));
  }

  /** -1 when there is no such sample. */
  indexOf(id: string): number {
    const [, name, number] = /^(\w+):([1-9]\d*)$/.exec(id) ?? [];
    let start = 0;
    for (const { name: groupName, contexts } of this.groups) {
      if (groupName === name && Number(number) <= contexts.length) {
        return start + Number(number) - 1;
      }
      start += contexts.length;
    }
    return -1;
  }

  #locate(index: number): [SampleGroup | undefined, number] {
    let rest = index;
    for (const group of this.groups) {
      if (rest < group.contexts.length) return [group, rest];
      rest -= group.contexts.length;
    }
    return [undefined, rest];
  }
}
