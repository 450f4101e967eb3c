import { allRows, noRows, type Rows, type Diagrams } from './diagrams';

/** The rows for which it is truthy, and those for which it is falsy. For the others it fails. */
export interface Condition {
  readonly yes: Rows;
  readonly no: Rows;
}

export const always: Condition = { yes: allRows, no: noRows };
export const never: Condition = { yes: noRows, no: allRows };

export function negated({ yes, no }: Condition): Condition {
  return { yes: no, no: yes };
}

export function branching(
  diagrams: Diagrams,
  test: Condition,
  whenTrue: Condition,
  whenFalse: Condition,
): Condition {
  return {
    yes: diagrams.choose(test.yes, whenTrue.yes, diagrams.and(test.no, whenFalse.yes)),
    no: diagrams.choose(test.yes, whenTrue.no, diagrams.and(test.no, whenFalse.no)),
  };
}
