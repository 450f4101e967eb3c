// A value for all rows at once, and the rows for which each simple test of it holds.
import {
  areEqual,
  isScalar,
  kindOf,
  type JsonScalar,
  type JsonValue,
  type ValueKind,
} from '../../text/value';
import type { Assumption } from '../assumptions';
import { isTruthy } from '../truthiness';
import { allRows, noRows, type Rows, type Diagrams } from './diagrams';
import type { Domain } from './domain';
import { constantKey, type ValueClass, type Questions } from './value-classes';

export type Term = Leaf | Choice;

export type Leaf =
  /** A constant, or any one element of a class. An element has the questions of its list. */
  | { readonly kind: 'class'; readonly of: ValueClass; readonly questions?: Questions }
  | { readonly kind: 'field'; readonly domain: Domain }
  | { readonly kind: 'list'; items(): readonly Item[] }
  /** Two with the same key have the same value. Without a key, nothing is known of it. */
  | { readonly kind: 'unknown'; readonly key?: string };

interface Choice {
  readonly kind: 'choice';
  readonly when: Rows;
  readonly whenTrue: Term;
  readonly otherwise: Term;
}

export interface Item {
  readonly presentIn: Rows;
  readonly term: Term;
}

export function constant(value: JsonScalar): Term {
  return { kind: 'class', of: { value } };
}

export class Terms {
  /** Counts the facts about which nothing is known, not even that they are the same twice. */
  freshCount = 0;
  /** The assumed rules that decide something for some row. */
  readonly assumed = new Set<Assumption>();
  /** The constants that meet something that is not modelled. Examples are made from them. */
  readonly clues = new Set<JsonScalar>();
  readonly #facts = new Map<string, Rows>();
  readonly #keys = new Map<string, string>();

  /** Where one of `doubted` would decide, the outcome is left open. */
  constructor(
    private readonly diagrams: Diagrams,
    private readonly doubted: readonly Assumption[] = [],
  ) {}

  /** Applies a test to whichever leaf each row has. */
  split(term: Term, test: (leaf: Leaf) => Rows): Rows {
    this.diagrams.spend(1);
    if (term.kind !== 'choice') return test(term);
    return this.diagrams.choose(
      term.when,
      this.split(term.whenTrue, test),
      this.split(term.otherwise, test),
    );
  }

  ofKind(term: Term, ...kinds: readonly ValueKind[]): Rows {
    return this.split(term, (leaf) => {
      if (leaf.kind === 'unknown') return this.unknownFact(kinds.join(), [leaf]);
      if (leaf.kind === 'field') {
        return this.diagrams.union(kinds.map((kind) => leaf.domain.ofKind(kind)));
      }
      return toRows(kinds.includes(leaf.kind === 'list' ? 'list' : kindOf(leaf.of.value)));
    });
  }

  truthy(term: Term): Rows {
    const { diagrams } = this;
    return this.split(term, (leaf) => {
      if (leaf.kind === 'unknown') return this.unknownFact('truthy', [leaf]);
      const isList = leaf.kind === 'class' ? noRows : this.ofKind(leaf, 'list');
      const filled = (): Rows =>
        diagrams.union(this.itemsOf(leaf).map(({ presentIn }) => presentIn));
      if (leaf.kind === 'field') leaf.domain.questions.hints.add('boolean');
      const plain = this.where(leaf, ({ value, isOpen }) => !!isOpen || isTruthy(value));
      const rows = isList === noRows ? plain : diagrams.choose(isList, filled(), plain);
      const undocumented = diagrams.not(this.ofKind(leaf, 'null', 'boolean'));
      const whenFilled = diagrams.without(
        diagrams.and(undocumented, rows),
        this.ofKind(leaf, 'object'),
      );
      const sure = this.assuming('filled-is-truthy', whenFilled, rows, [leaf]);
      return this.assuming('empty-is-falsy', diagrams.without(undocumented, rows), sure, [leaf]);
    });
  }

  equal(left: Term, right: Term): Rows {
    return this.#pairwise(left, right, (a, b) => {
      const [subject, value] = scalarOf(b) === undefined ? [b, scalarOf(a)] : [a, scalarOf(b)];
      if (value === undefined || subject.kind === 'unknown') {
        return this.unknownFact('equals', [a, b]);
      }
      if (subject.kind === 'list') return noRows;
      if (subject.kind === 'field') return this.#withoutConversion(subject, value);
      subject.questions?.askEquals(value);
      return toRows(!subject.of.isOpen && areEqual(subject.of.value, value));
    });
  }

  /** False where either is no string. */
  startingWith(whole: Term, start: Term): Rows {
    return this.#withText('prefixes', whole, start, (leaf, text) =>
      this.where(leaf, ({ value }) => typeof value === 'string' && value.startsWith(text)),
    );
  }

  including(whole: Term, part: Term): Rows {
    return this.#withText('substrings', whole, part, (leaf, text) => {
      if (leaf.kind === 'field') return leaf.domain.including(text);
      const { value, isOpen, substrings } = leaf.of;
      if (typeof value !== 'string') return noRows;
      if (substrings) return toRows(substrings.includes(text));
      return isOpen && !value.includes(text)
        ? this.unknownFact('', [leaf, constant(text)])
        : toRows(value.includes(text));
    });
  }

  /** False where it is no list. */
  withElement(list: Term, member: Term): Rows {
    const { diagrams } = this;
    return this.split(list, (leaf) => {
      const value = member.kind === 'choice' ? undefined : scalarOf(member);
      if (leaf.kind === 'field' && value !== undefined) {
        leaf.domain.questions.hints.add('list');
        return leaf.domain.withElementEqualTo(value);
      }
      return diagrams.union(
        this.itemsOf(leaf).map(({ presentIn, term }) =>
          diagrams.and(presentIn, this.equal(term, member)),
        ),
      );
    });
  }

  /** Ask again for each use: an open class may hold several elements that differ in what is not modelled. */
  itemsOf(term: Term): readonly Item[] {
    const { diagrams } = this;
    diagrams.spend(1);
    if (term.kind === 'list') return term.items();
    if (term.kind === 'choice') {
      const within = (rows: Rows, part: Term): Item[] =>
        this.itemsOf(part).map((item) => ({
          ...item,
          presentIn: diagrams.and(rows, item.presentIn),
        }));
      return [
        ...within(term.when, term.whenTrue),
        ...within(diagrams.not(term.when), term.otherwise),
      ];
    }
    if (term.kind === 'field') {
      const { domain } = term;
      if (domain.ofKind('list') === noRows) return [];
      const questions = domain.questions.element;
      return domain.elementClasses.map((of) => ({
        presentIn: domain.withElement(of),
        term: { kind: 'class', of, questions },
      }));
    }
    const mayHaveItems =
      term.kind === 'unknown' || (term.of.isOpen && Array.isArray(term.of.value));
    return mayHaveItems
      ? [{ presentIn: this.unknownFact(undefined, [term]), term: { kind: 'unknown' } }]
      : [];
  }

  /** `normal`, which rests on the rule for the rows in `where`. */
  assuming(rule: Assumption, where: Rows, normal: Rows, operands: readonly Term[]): Rows {
    if (where === noRows) return normal;
    this.assumed.add(rule);
    return this.doubted.includes(rule)
      ? this.diagrams.choose(where, this.unknownFact(rule, operands), normal)
      : normal;
  }

  /** Any set of rows, but the same one for the same question about the same values. */
  unknownFact(question: string | undefined, operands: readonly Term[]): Rows {
    const key = this.keyFor(question, operands);
    const rows = (key === undefined ? undefined : this.#facts.get(key)) ?? this.diagrams.newFact();
    if (key === undefined) this.freshCount++;
    else this.#facts.set(key, rows);
    return rows;
  }

  /** For a call that is not modelled. Undefined if it may give different values for the same row. */
  keyFor(name: string | undefined, operands: readonly Term[]): string | undefined {
    const keys = operands.map((operand) => this.#keyOf(operand));
    if (name === undefined || keys.includes(undefined)) return undefined;
    const text = JSON.stringify([name, ...keys]);
    const key = this.#keys.get(text) ?? `#${this.#keys.size}`;
    this.#keys.set(text, key);
    return key;
  }

  #keyOf(term: Term): string | undefined {
    this.diagrams.spend(1);
    switch (term.kind) {
      case 'choice':
        return this.keyFor(`if ${term.when}`, [term.whenTrue, term.otherwise]);
      case 'field':
        term.domain.questions.unmodelled.set('', []);
        return JSON.stringify(term.domain.path);
      case 'class': {
        const value = scalarOf(term);
        if (term.questions) term.questions.unmodelled.set('', []);
        else if (value !== undefined) this.clues.add(value);
        return value === undefined ? undefined : constantKey(value);
      }
      default:
        return term.kind === 'unknown' ? term.key : undefined;
    }
  }

  #withoutConversion(leaf: Extract<Leaf, { kind: 'field' }>, value: JsonScalar): Rows {
    const { domain } = leaf;
    const rows = domain.equalTo(value);
    const isConvertible = (other: JsonValue): boolean =>
      typeof other !== typeof value && isScalar(other) && String(other) === String(value);
    // Only `7` against `"7"` is worth doubting, and a text has no such twin unless it is JSON.
    if (typeof value === 'string' && !/^(?:-?\d|true$|false$)/.test(value)) return rows;
    if (!domain.questions.hints.has('string') || domain.questions.hints.size < 2) return rows;
    const twins = domain.where((each) => !each.isOpen && isConvertible(each.value));
    return this.assuming('equals-no-conversion', twins, rows, [leaf, constant(value)]);
  }

  #withText(
    question: 'prefixes' | 'substrings',
    whole: Term,
    part: Term,
    test: (leaf: Extract<Leaf, { kind: 'field' | 'class' }>, text: string) => Rows,
  ): Rows {
    return this.#pairwise(whole, part, (a, b) => {
      const areTexts = this.diagrams.and(this.ofKind(a, 'string'), this.ofKind(b, 'string'));
      if (areTexts === noRows || a.kind === 'list') return noRows;
      const text = scalarOf(b);
      if (typeof text !== 'string' || a.kind === 'unknown') {
        return this.diagrams.and(areTexts, this.unknownFact(question, [a, b]));
      }
      questionsOf(a)?.askText(question, text);
      return test(a, text);
    });
  }

  #pairwise(left: Term, right: Term, test: (a: Leaf, b: Leaf) => Rows): Rows {
    return this.split(left, (a) => this.split(right, (b) => test(a, b)));
  }

  where(leaf: Leaf, holds: (valueClass: ValueClass) => boolean): Rows {
    if (leaf.kind === 'field') return leaf.domain.where(holds);
    return toRows(leaf.kind === 'class' && holds(leaf.of));
  }
}

/** The value of a leaf that is one known scalar. */
export function scalarOf(term: Term): JsonScalar | undefined {
  return term.kind === 'class' && !term.of.isOpen && isScalar(term.of.value)
    ? term.of.value
    : undefined;
}

/** The questions of a field, or of a list's element. */
export function questionsOf(term: Term): Questions | undefined {
  if (term.kind === 'field') return term.domain.questions;
  return term.kind === 'class' ? term.questions : undefined;
}

function toRows(holds: boolean): Rows {
  return holds ? allRows : noRows;
}
