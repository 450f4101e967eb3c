// Applies a data file to a table, row by row.
import { basename } from 'node:path';
import { RowProblems } from '../data/rows/locate';
import type { RejectedRow, RowSet } from '../data/rows/rows';
import { isError, type Finding } from '../text/json/finding';
import { forEachPaced, type Pace } from '../text/pace';
import type { Problem, Rule } from '../text/problem';
import type { JsonObject } from '../text/value';
import { listOf } from '../text/wording';
import type { Origin, Table } from './table';

export const storeRules = {
  invalidRecord: {
    code: 'invalid-record',
    severity: 'error',
    summary:
      'A record lacks a required value, has one of the wrong type or an unknown key, or its id clashes. It is rejected alone.',
  },
  repeatedKey: {
    code: 'repeated-key',
    severity: 'warning',
    summary: 'Two rows of one file are the same record, so the later one updates the earlier.',
  },
  nothingToDelete: {
    code: 'nothing-to-delete',
    severity: 'info',
    summary: 'A row of a `delete` file names no stored record.',
  },
} as const satisfies Record<string, Rule>;

/** `replace` empties the table first. `overwrite` replaces only the rows that it has again. */
export type LoadMode = 'upsert' | 'replace' | 'overwrite' | 'delete';

/** A platform's verdict on one row: the values to store, unless a finding is an error. */
export type Review = (row: JsonObject) => {
  readonly values: JsonObject;
  readonly findings: readonly Finding[];
};

export interface Loading {
  readonly mode: LoadMode;
  readonly review: Review;
  /** Stops at the first rejected row. Those before it stay. */
  readonly aborts?: boolean;
}

export interface LoadedFile {
  readonly file: RowSet;
  readonly mode: LoadMode;
  /** Positions in `file.rows`. */
  readonly accepted: Uint32Array;
  /** With those that could not even be read. */
  readonly rejected: readonly RejectedRow[];
  /** How many rows came after an abort. */
  readonly unread: number;
  readonly problems: readonly Problem[];
}

export async function loadFile(
  table: Table,
  file: RowSet,
  loading: Loading,
  pace: Pace,
): Promise<LoadedFile> {
  const { mode, aborts } = loading;
  const problems = new RowProblems(file);
  const accepted = new Uint32Array(file.rows.length);
  let acceptedCount = 0;
  const rejected = [...file.rejected];

  if (mode === 'replace') table.clear();
  const { source, offsets } = file;
  let unreadBefore = 0;
  await forEachPaced(file.rows, pace, `Checking ${basename(source.path)}`, (row, position) => {
    const offset = offsets[position] ?? 0;
    while (
      unreadBefore < file.rejected.length &&
      (file.rejected[unreadBefore]?.offset ?? 0) < offset
    ) {
      unreadBefore++;
    }
    if (aborts && (unreadBefore > 0 || rejected.length > file.rejected.length)) return;
    const findings = loadRow(table, row, { source, offset }, loading);
    for (const finding of findings) problems.add(finding, offset);
    if (!findings.some(isError)) {
      accepted[acceptedCount++] = position;
      return;
    }
    const errors = findings.filter(isError).map(({ message }) => message);
    rejected.push({ index: position + unreadBefore, offset, errors });
  });
  rejected.sort((a, b) => a.index - b.index);
  if (aborts) rejected.splice(1);
  const unread = file.rows.length + file.rejected.length - acceptedCount - rejected.length;
  return {
    file,
    mode,
    accepted: accepted.subarray(0, acceptedCount),
    rejected,
    unread,
    problems: [...file.problems, ...problems.toArray()],
  };
}

/** With an error among the findings, the table is as it was. */
export function loadRow(
  table: Table,
  row: JsonObject,
  origin: Origin,
  { mode, review }: Loading,
): readonly Finding[] {
  const { values, findings } = review(row);
  if (findings.some(isError)) return findings;
  const more = mode === 'delete' ? remove(table, values) : write(table, values, origin, mode);
  return more.length > 0 ? [...findings, ...more] : findings;
}

function write(table: Table, values: JsonObject, origin: Origin, mode: LoadMode): Finding[] {
  const { idColumn, uniqueKey } = table.schema;
  const result = table.upsert(values, origin, mode !== 'overwrite');
  if (result.conflict) {
    const message = `The ${idColumn} and the unique key name different records: this key has the ${idColumn} ${result.conflict.id}, on ${whereIs(result.conflict, origin)}.`;
    return [{ rule: storeRules.invalidRecord, path: [idColumn], message }];
  }
  if (result.replaced?.source !== origin.source) return [];
  const key = result.isSameKey ? uniqueKey : [idColumn];
  const message = `The row on ${whereIs(result.replaced, origin)} has the same ${listOf(key, 'and')}, so this one updates it.`;
  return [{ rule: storeRules.repeatedKey, path: key.slice(0, 1), message }];
}

function remove(table: Table, values: JsonObject): Finding[] {
  const { idColumn, uniqueKey } = table.schema;
  if (!table.identifies(values)) {
    const byKey = uniqueKey.length > 0 ? `, or its ${listOf(uniqueKey, 'and')}` : '';
    return [
      {
        rule: storeRules.invalidRecord,
        path: [],
        message: `To delete a record, give its ${idColumn}${byKey}.`,
      },
    ];
  }
  return table.delete(values)
    ? []
    : [
        {
          rule: storeRules.nothingToDelete,
          path: [],
          message: 'No such record is stored at this point, so nothing is deleted.',
        },
      ];
}

function whereIs({ source, offset }: Origin, here: Origin): string {
  return `line ${source.lineAt(offset) + 1}${source === here.source ? '' : ` of ${basename(source.path)}`}`;
}
