// Follows a path of hops from a row, by hash look-ups alone.
import type { JsonObject, JsonValue } from '../text/value';
import type { Yielder } from '../text/yielder';
import { linkIndex } from './link';
import type { Hop } from './relations';
import type { Row, Table } from './table';
import { isUnjoined } from './unjoined';

export type TableSource = (name: string) => Promise<Table>;

export interface Visit {
  readonly hop: Hop;
  readonly table: Table;
  /** What was looked for in the hop's column. */
  readonly value: JsonValue;
  /** The last stored of the rows that have it. */
  readonly row?: Row;
  readonly rowCount: number;
}

interface Leg {
  readonly hop: Hop;
  readonly table: Table;
  /** `from` is the row that the hop starts at, where there is one. */
  readonly find: (values: readonly JsonValue[], from?: JsonObject) => readonly Row[];
  /** It is entered and left by one column, so the way goes on even where it has no row. */
  readonly isOnlyShared: boolean;
}

export class Route {
  private constructor(
    private readonly start: Table,
    private readonly legs: readonly Leg[],
  ) {}

  /** With `lastColumn`, the last hop also looks for a value there, such as a product. */
  static async prepare(
    start: Table,
    hops: readonly Hop[],
    tables: TableSource,
    yielder: Yielder,
    lastColumn?: string,
  ): Promise<Route> {
    const legs: Leg[] = [];
    for (const [position, hop] of hops.entries()) {
      const [table, next] = [await tables(hop.table), hops[position + 1]];
      const columns = next || lastColumn === undefined ? [hop.column] : [hop.column, lastColumn];
      const linked = hop.link && (await linkIndex(table, hop.link, yielder));
      const index = linked ? undefined : await table.index(columns, yielder);
      legs.push({
        hop,
        table,
        find: (values, from = {}) => linked?.(from) ?? joinable(index?.(values) ?? [], hop.column),
        isOnlyShared: next?.fromColumn === hop.column,
      });
    }
    return new Route(start, legs);
  }

  get end(): Table {
    return this.legs.at(-1)?.table ?? this.start;
  }

  /** Takes the last stored row at each hop. The visits stop where there is none. */
  followLast(from: Row, lastValue?: JsonValue): { visits: Visit[]; row?: Row } {
    const visits: Visit[] = [];
    let row: Row | undefined = from;
    let value: JsonValue = null;
    let previous = this.start;
    for (const leg of this.legs) {
      const { hop, table, find } = leg;
      if (row) value = valueToFollow(previous, row, hop);
      const rows: readonly Row[] = find(
        leg === this.legs.at(-1) && lastValue !== undefined ? [value, lastValue] : [value],
        hop.link && row && objectToLink(previous, row),
      );
      row = rows.at(-1);
      previous = table;
      visits.push({ hop, table, value, row, rowCount: rows.length });
      if (!row && (!leg.isOnlyShared || value === null)) break;
    }
    return { visits, row };
  }

  /** Every row that the path leads to, each once. */
  followAll(from: Row): readonly Row[] {
    let rows: readonly Row[] = [from];
    let values: JsonValue[] = [];
    let previous: Pick<Leg, 'table' | 'isOnlyShared'> = { table: this.start, isOnlyShared: false };
    for (const leg of this.legs) {
      const { table, isOnlyShared } = previous;
      if (!isOnlyShared) values = rows.map((row) => valueToFollow(table, row, leg.hop));
      const found = leg.hop.link
        ? rows.flatMap((row) => leg.find([], objectToLink(table, row)))
        : values.flatMap((value) => leg.find([value]));
      rows = [...new Set(found)];
      previous = leg;
    }
    return rows;
  }
}

function joinable(rows: readonly Row[], column: string): readonly Row[] {
  const isLeftOut = (row: Row): boolean => isUnjoined(row.values, column);
  return rows.some(isLeftOut) ? rows.filter((row) => !isLeftOut(row)) : rows;
}

function valueToFollow(table: Table, row: Row, { fromColumn }: Hop): JsonValue {
  return isUnjoined(row.values, fromColumn) ? null : table.valueIn(row, fromColumn);
}

/** A link compares the platform's values, and an id that was assigned locally is not one. */
function objectToLink(table: Table, row: Row): JsonObject {
  return row.isIdAssigned ? row.values : table.objectOf(row);
}
