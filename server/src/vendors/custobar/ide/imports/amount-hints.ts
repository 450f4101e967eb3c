import type { RowSet } from '../../../../data/rows/rows';
import type { InlayHint } from '../../../../ide/api/features';
import { textOf, type Span } from '../../../../text/span';
import { numberFrom } from '../../../../text/value';
import { amountsIn } from '../../model/imports/amounts';
import { formatCents } from '../../rules/imports/money';
import type { ImportSchema } from '../../rules/imports/subjects';

const maxRowsHinted = 2_000;

export function amountHints(file: RowSet, schema: ImportSchema, visible: Span): InlayHint[] {
  const first = Math.max(
    0,
    file.offsets.findLastIndex((offset) => offset <= visible.start),
  );
  return [...file.offsets.slice(first, first + maxRowsHinted)]
    .filter((offset) => offset <= visible.end)
    .flatMap((offset) => amountsIn(file, offset, schema))
    .flatMap(({ span }) => {
      const digits = /^"?(-?\d+)"?$/.exec(textOf(file.source.text, span).trim())?.[1];
      return digits === undefined
        ? []
        : { offset: span.end, label: `= ${formatCents(numberFrom(digits))}` };
    });
}
