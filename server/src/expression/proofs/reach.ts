import type { Branch } from '../evaluate/branches';
import type { Expression } from '../syntax/tree';
import { allRows, noRows, type Diagrams, type Rows } from './diagrams';

/** The rows for which each node runs. Without diagrams it tracks nothing, and costs nothing. */
export class Reach {
  readonly #ofNode = new Map<Expression, Rows>();
  readonly #ofElse = new Map<Expression, Rows>();

  constructor(private readonly diagrams: Diagrams | undefined) {}

  of({ call, node }: Branch): Rows {
    return (node ? this.#ofNode.get(node) : this.#ofElse.get(call)) ?? noRows;
  }

  within(reached: Rows, rows: Rows): Rows {
    return this.diagrams?.and(reached, rows) ?? allRows;
  }

  enter(node: Expression, reached: Rows): void {
    this.#add(this.#ofNode, node, reached);
  }

  /** An `if` takes its `else` even when it leaves that out. Gives the rows that do. */
  enterElse(call: Expression, reached: Rows, falsy: Rows): Rows {
    const rows = this.within(reached, falsy);
    this.#add(this.#ofElse, call, rows);
    return rows;
  }

  #add(known: Map<Expression, Rows>, node: Expression, rows: Rows): void {
    if (this.diagrams && rows !== noRows) {
      known.set(node, this.diagrams.or(known.get(node) ?? noRows, rows));
    }
  }
}
