// Checks a segment, and tells which contacts are in it.
import { readIsoDate } from '../../data/scalars/iso-dates';
import { Route, type TableSource } from '../../store/route';
import type { Row, Table } from '../../store/table';
import type { Finding, JsonPath } from '../../text/json/finding';
import { writeBrief } from '../../text/json/write';
import type { Pace } from '../../text/pace';
import { itemsOf, memberOf, textIn, type JsonValue } from '../../text/value';
import type { DataModel } from '../definitions/model';
import { definitionRules } from '../definitions/rules';
import { resolveFieldPath, type PathTarget, type SystemFields } from '../field-paths/resolve';
import { contacts } from '../tables/contact-rows';
import { compare, operators, valueCountFault, type Operator } from './operators';

export interface SegmentPlan {
  readonly findings: readonly Finding[];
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
  const findings: Finding[] = [];
  const conditions = itemsOf(memberOf(body, 'filters')).map(
    (filter, index): Condition | undefined => {
      const [path, operatorName = ''] = [textIn(filter, 'field'), textIn(filter, 'operator')];
      const [operator, values] = [operators.get(operatorName), itemsOf(memberOf(filter, 'values'))];
      if (path === undefined) return undefined;
      const names = path.split('.');
      const { finding, target } = resolveFieldPath(model, names, systemFields);
      if (finding) {
        const instead =
          typeof finding.instead === 'string'
            ? names.with(Number(finding.path[0]), finding.instead).join('.')
            : undefined;
        findings.push({ ...finding, path: ['filters', index, 'field'], instead });
      }
      if (!target || !operator) return undefined;
      const condition = {
        path,
        target,
        operator,
        values,
        label: `${path} ${operatorName} ${writeBrief([...values], 60).replace(/^\[|\]$/g, '')}`,
      };
      findings.push(...checkValues(condition, operatorName, ['filters', index, 'values']));
      return condition;
    },
  );
  const atLeast = memberOf(body, 'atLeast');
  return {
    findings,
    conditions: conditions.every((condition) => condition !== undefined) ? conditions : undefined,
    atLeast: typeof atLeast === 'number' ? atLeast : 1,
  };
}

export async function prepareSegment(
  people: Table,
  all: readonly Condition[],
  atLeast: number,
  tables: TableSource,
  pace: Pace,
): Promise<SegmentTest> {
  const routes = new Map<Condition, { toRoot: Route; fromRoot: Route }>();
  for (const condition of all) {
    const toRoot = await Route.prepare(people, condition.target.toRoot, tables, pace);
    routes.set(condition, {
      toRoot,
      fromRoot: await Route.prepare(toRoot.end, condition.target.fromRoot, tables, pace),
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
  // One option is a list of one, however it is spelt.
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
): Finding[] {
  const { valueCount, isTextual } = operator;
  const message = valueCountFault(name, operator, values.length);
  if (message !== undefined) return [{ rule: definitionRules.invalidCondition, path, message }];
  if (valueCount === 2 && compare(values[0] ?? null, values[1] ?? null) > 0) {
    return [
      {
        rule: definitionRules.invalidCondition,
        severity: 'warning',
        path,
        message: 'The lower bound comes first.',
        instead: values.toReversed(),
      },
    ];
  }
  if (!field || isTextual) return [];
  // A bound may have a fraction or a time of day that no stored value has.
  const isFairBound = (value: JsonValue): boolean =>
    (field.valueType?.startsWith('date') === true && readIsoDate(value) !== undefined) ||
    (field.valueType === 'number' && typeof value === 'number');
  return values
    .flatMap((value, index) =>
      isFairBound(value) ? [] : (field.checkValue?.(value, [...path, index]) ?? []),
    )
    .map((finding) => ({ ...finding, rule: definitionRules.typeMismatch }));
}
