// Checks a segment, and tells which contacts are in it.
import { readIsoDate } from '../../data/scalars/iso-dates';
import { Route, type TableSource } from '../../store/route';
import type { Row, Table } from '../../store/table';
import type { JsonPath, PathDiagnostic } from '../../text/json/path-diagnostic';
import { writeBrief } from '../../text/json/write';
import { itemsOf, memberOf, textIn, type JsonValue } from '../../text/value';
import type { Yielder } from '../../text/yielder';
import type { DataModel } from '../definitions/model';
import { definitionRules } from '../definitions/rules';
import { resolveFieldPath, type PathTarget, type SystemFields } from '../field-paths/resolve';
import { contacts } from '../tables/contact-rows';
import { compare, operators, valueCountError, type Operator } from './operators';

export interface SegmentPlan {
  readonly diagnostics: readonly PathDiagnostic[];
  /** Absent when some condition cannot be evaluated. */
  readonly conditions?: readonly Condition[];
  readonly atLeast: number;
}

export interface Condition {
  readonly path: string;
  readonly label: string;
  readonly target: PathTarget;
  readonly operator: Operator;
  readonly values: readonly JsonValue[];
}

/** How a contact fares on the conditions of one definition, or on those of the contact itself. */
export interface GroupResult {
  readonly conditions: readonly Condition[];
  readonly rows: readonly Row[];
  readonly passing: readonly Row[];
  readonly needed: number;
}

export interface SegmentTest {
  /** For some or all of the conditions that it was prepared with. */
  grouping(conditions: readonly Condition[]): (contact: Row) => GroupResult[];
  valueOf(condition: Condition, row: Row): JsonValue;
}

export function planSegment(
  model: DataModel,
  body: JsonValue,
  systemFields: SystemFields,
): SegmentPlan {
  const diagnostics: PathDiagnostic[] = [];
  const conditions = itemsOf(memberOf(body, 'filters')).map(
    (filter, index): Condition | undefined => {
      const [path, operatorName = ''] = [textIn(filter, 'field'), textIn(filter, 'operator')];
      const [operator, values] = [operators.get(operatorName), itemsOf(memberOf(filter, 'values'))];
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
        values,
        label: `${path} ${operatorName} ${writeBrief([...values], 60).replace(/^\[|\]$/g, '')}`,
      };
      diagnostics.push(...checkValues(condition, operatorName, ['filters', index, 'values']));
      return condition;
    },
  );
  const atLeast = memberOf(body, 'atLeast');
  return {
    diagnostics,
    conditions: conditions.every((condition) => condition !== undefined) ? conditions : undefined,
    atLeast: typeof atLeast === 'number' ? atLeast : 1,
  };
}

export async function prepareSegment(
  people: Table,
  all: readonly Condition[],
  atLeast: number,
  tables: TableSource,
  yielder: Yielder,
): Promise<SegmentTest> {
  const routes = new Map<Condition, { toRoot: Route; fromRoot: Route }>();
  for (const condition of all) {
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
  const resultOf = (contact: Row, group: readonly [Condition, ...Condition[]]): GroupResult => {
    const rows = routes.get(group[0])?.toRoot.followAll(contact) ?? [];
    const passing = rows.filter((row) =>
      group.every((condition) => passes(condition, valueOf(condition, row))),
    );
    return {
      conditions: group,
      rows,
      passing,
      needed: group[0].target.root === contacts ? 1 : atLeast,
    };
  };
  return {
    valueOf,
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

function checkValues(
  { operator, values, target: { field } }: Condition,
  name: string,
  path: JsonPath,
): PathDiagnostic[] {
  const { valueCount, isTextual } = operator;
  const message = valueCountError(name, operator, values.length);
  if (message !== undefined) return [{ rule: definitionRules.invalidCondition, path, message }];
  if (valueCount === 2 && compare(values[0] ?? null, values[1] ?? null) > 0) {
    return [
      {
        rule: definitionRules.invalidCondition,
        severity: 'warning',
        path,
        message: 'The lower bound comes first.',
        suggestion: values.toReversed(),
      },
    ];
  }
  if (!field || isTextual) return [];
  // A bound may have a fraction or a time of day that no stored value has.
  const isValidBound = (value: JsonValue): boolean =>
    (field.valueType?.startsWith('date') === true && readIsoDate(value) !== undefined) ||
    (field.valueType === 'number' && typeof value === 'number');
  return values
    .flatMap((value, index) =>
      isValidBound(value) ? [] : (field.checkValue?.(value, [...path, index]) ?? []),
    )
    .map((diagnostic) => ({ ...diagnostic, rule: definitionRules.typeMismatch }));
}
