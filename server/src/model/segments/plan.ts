// Checks a segment, and tells which contacts are in it.
import type { RowSet } from '../../data/rows/rows';
import { Route, type TableSource } from '../../store/route';
import type { Row, Table } from '../../store/table';
import type { PathDiagnostic } from '../../text/json/path-diagnostic';
import { writeBrief } from '../../text/json/write';
import { describeUnreadable } from '../../text/unreadable';
import { hasAnyKey, itemsOf, memberOf, textIn, type JsonValue } from '../../text/value';
import type { Yielder } from '../../text/yielder';
import { expectedInPlaceOf } from '../datasets/unreadable-cells';
import type { DataModel } from '../definitions/model';
import { definitionRules } from '../definitions/rules';
import { resolveFieldPath, type PathTarget, type SystemFields } from '../field-paths/resolve';
import { contacts } from '../tables/contact-rows';
import { checkValues, checkWholeDays } from './check-values';
import { operators, type Operator } from './operators';
import { checkPeriod, nowIn, periodOperator, withinLastDays } from './period';

export interface SegmentPlan {
  readonly diagnostics: readonly PathDiagnostic[];
  /** Absent when some condition cannot be evaluated. */
  readonly conditions?: readonly Condition[];
  readonly atLeast: number;
  /** Its result changes from day to day. */
  readonly countsFromToday: boolean;
}

export interface Condition {
  readonly path: string;
  readonly label: string;
  readonly operatorName: string;
  readonly target: PathTarget;
  readonly operator: Operator;
  readonly values: readonly JsonValue[];
}

/** How a contact fares on the conditions of one definition, or on those of the contact itself. */
export interface GroupResult {
  readonly conditions: readonly Condition[];
  readonly rows: readonly Row[];
  readonly passing: readonly Row[];
  /** Rows that pass every condition but one whose cell cannot be read. */
  readonly undecided: readonly Row[];
  readonly needed: number;
}

export interface SegmentTest {
  /** For some or all of the conditions that it was prepared with. */
  grouping(conditions: readonly Condition[]): (contact: Row) => GroupResult[];
  valueOf(condition: Condition, row: Row): JsonValue;
  /** Undefined when the condition's cell can be read. */
  whyUnreadable(condition: Condition, row: Row): string | undefined;
}

export function planSegment(
  model: DataModel,
  body: JsonValue,
  systemFields: SystemFields,
): SegmentPlan {
  const diagnostics: PathDiagnostic[] = [];
  const now = nowIn(body);
  if (now === undefined) {
    const message = 'Write "now" as 2026-03-14, or as 2026-03-14T09:30:00Z.';
    diagnostics.push({ rule: definitionRules.invalidCondition, path: ['now'], message });
  }
  const conditions = itemsOf(memberOf(body, 'filters')).map(
    (filter, index): Condition | undefined => {
      const [path, operatorName = ''] = [textIn(filter, 'field'), textIn(filter, 'operator')];
      const isPeriod = operatorName === periodOperator;
      const operator = isPeriod ? withinLastDays(now ?? 0) : operators.get(operatorName);
      const values = itemsOf(memberOf(filter, 'values'));
      if (path === undefined) return undefined;
      const names = path.split('.');
      const { diagnostic, target } = resolveFieldPath(model, names, systemFields);
      if (diagnostic) {
        const suggestion =
          typeof diagnostic.suggestion === 'string'
            ? names.with(Number(diagnostic.path[0]), diagnostic.suggestion).join('.')
            : undefined;
        diagnostics.push({ ...diagnostic, path: ['filters', index, 'field'], suggestion });
      }
      if (!target || !operator) return undefined;
      const condition = {
        path,
        target,
        operator,
        operatorName,
        values,
        label: `${path} ${operatorName} ${writeBrief([...values], 60).replace(/^\[|\]$/g, '')}`,
      };
      const [{ field }, at] = [target, ['filters', index]];
      const found = isPeriod
        ? checkPeriod(values, field, at)
        : checkValues({ operator, values, field }, operatorName, [...at, 'values']);
      diagnostics.push(...(found.length > 0 ? found : checkWholeDays(filter, field, at)));
      return condition;
    },
  );
  const atLeast = memberOf(body, 'atLeast');
  return {
    diagnostics,
    conditions: conditions.every((condition) => condition !== undefined) ? conditions : undefined,
    atLeast: typeof atLeast === 'number' ? atLeast : 1,
    countsFromToday:
      !hasAnyKey(body, 'now') &&
      itemsOf(memberOf(body, 'filters')).some(
        (filter) => textIn(filter, 'operator') === periodOperator,
      ),
  };
}

export async function prepareSegment(
  people: Table,
  all: readonly Condition[],
  atLeast: number,
  tables: TableSource,
  /** The files behind each table. */
  filesOf: (table: string) => Promise<readonly RowSet[]>,
  yielder: Yielder,
): Promise<SegmentTest> {
  const routes = new Map<Condition, { toRoot: Route; fromRoot: Route }>();
  const withUnreadableCells = new Map<Condition, readonly RowSet[]>();
  for (const condition of all) {
    const { column, fromRoot, root } = condition.target;
    const files = await filesOf(fromRoot.at(-1)?.table ?? root);
    if (files.some(({ unreadable }) => unreadable.has(column))) {
      withUnreadableCells.set(condition, files);
    }
    const toRoot = await Route.prepare(people, condition.target.toRoot, tables, yielder);
    routes.set(condition, {
      toRoot,
      fromRoot: await Route.prepare(toRoot.end, condition.target.fromRoot, tables, yielder),
    });
  }
  const valueOf = (condition: Condition, row: Row): JsonValue => {
    const route = routes.get(condition)?.fromRoot;
    const end = route?.followLast(row).row;
    return route && end ? route.end.valueIn(end, condition.target.column) : null;
  };
  const whyUnreadable = (condition: Condition, row: Row): string | undefined => {
    const files = withUnreadableCells.get(condition);
    if (!files) return undefined;
    const value = valueOf(condition, row);
    const expected = expectedInPlaceOf(files, condition.target.column, value);
    return expected && describeUnreadable(condition.path, value, expected);
  };
  const resultOf = (contact: Row, group: readonly [Condition, ...Condition[]]): GroupResult => {
    const rows = routes.get(group[0])?.toRoot.followAll(contact) ?? [];
    const possible = rows.filter((row) =>
      group.every(
        (condition) => whyUnreadable(condition, row) ?? passes(condition, valueOf(condition, row)),
      ),
    );
    const undecided =
      withUnreadableCells.size > 0
        ? possible.filter((row) => group.some((condition) => whyUnreadable(condition, row)))
        : [];
    return {
      conditions: group,
      rows,
      passing: undecided.length > 0 ? possible.filter((row) => !undecided.includes(row)) : possible,
      undecided,
      needed: group[0].target.root === contacts ? 1 : atLeast,
    };
  };
  return {
    valueOf,
    whyUnreadable,
    grouping(conditions) {
      const byRoot = new Map<string, [Condition, ...Condition[]]>();
      for (const condition of conditions) {
        const group = byRoot.get(condition.target.root);
        if (group) group.push(condition);
        else byRoot.set(condition.target.root, [condition]);
      }
      return (contact) => [...byRoot.values()].map((group) => resultOf(contact, group));
    },
  };
}

export function passes({ operator, values, target }: Condition, value: JsonValue): boolean {
  // One option is a list of one, however it is spelled.
  const isBareOption = target.field?.isList && !Array.isArray(value) && operator.isTextual;
  return value !== null && operator.holds(isBareOption ? [value] : value, values);
}

export function isMet({ passing, needed }: GroupResult): boolean {
  return passing.length >= needed;
}

/** The group is met, or would be if the cells that cannot be read passed. */
export function mayBeMet({ passing, undecided, needed }: GroupResult): boolean {
  return passing.length + undecided.length >= needed;
}
