// `set` in a file's entry: a value for every row.
import { writeBrief } from '../../text/json/write';
import { textRules } from '../../text/rules';
import { spanAt } from '../../text/span';
import { getOwn, setOwn } from '../../text/value';
import { forEachYielding } from '../../text/yielder';
import { CellError, readGiven } from './cells';
import { declaredType } from './format';
import { stricterConsent } from './row-builder';
import { RowDiagnostics } from './row-diagnostics';
import type { RowReading } from './rows';

/** A consent that a row's own column refuses stays refused. */
export async function applySetValues(reading: RowReading): Promise<void> {
  const { format, settings, rows, offsets, yielder } = reading;
  const refusals = new RowDiagnostics(reading);
  for (const [field, given] of Object.entries(settings?.set ?? {})) {
    const value = readGiven(given, {
      type: declaredType(format, field) ?? 'any',
      dateOrder: settings?.dateOrder,
    });
    if (value instanceof CellError) {
      const message = `"set" in rulelens.json gives ${field} no value: ${writeBrief(given, 40)} ${value.reason}`;
      reading.diagnostics.add({
        rule: textRules.invalidValue,
        severity: 'error',
        span: spanAt(0),
        message,
      });
      continue;
    }
    const isConsent = format.consentFields?.has(field);
    await forEachYielding(rows, yielder, `Setting ${field}`, (row, index) => {
      const own = isConsent ? (getOwn(row, field) ?? null) : null;
      setOwn(row, field, isConsent ? stricterConsent(value, own) : value);
      if (own !== false || value !== true) return;
      const message = `This row says no and "set" says yes, so ${field} is false.`;
      refusals.add(
        { rule: textRules.doubtfulConsent, path: [field], message },
        offsets[index] ?? 0,
      );
    });
  }
  for (const diagnostic of refusals.toArray()) reading.diagnostics.add(diagnostic);
}
