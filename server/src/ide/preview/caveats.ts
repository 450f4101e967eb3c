// Short reasons not to trust a result, which go beside its headline.
import type { Place } from '../../../../protocol/place';
import type { Notice } from '../../../../protocol/preview';
import { fileLevelDiagnostics, type RowSet } from '../../data/rows/rows';
import type { File } from '../../model/api/file';
import { firstError } from '../../model/notices/no-result';
import type { LoadedTable } from '../../model/tables/loaded-table';
import type { Diagnostic } from '../../text/diagnostic';
import { countOf, listOf, shorten } from '../../text/wording';
import { configured } from '../api/severity';

export const dataHasErrors = 'the data has errors';

/** From the notices about a result's data. */
export function dataCaveats(notices: readonly Notice[]): string[] {
  return notices.some(({ tone }) => tone === 'bad') ? [dataHasErrors] : [];
}

/** For a result that counts its rejected rows, and knows nothing of the rows it could not read. */
export function unreadCaveats(files: readonly RowSet[]): string[] {
  return files.some((file) => firstError(fileLevelDiagnostics(file))) ? [dataHasErrors] : [];
}

/** For a kind whose warnings mean that the platform does something other than what was asked. */
export async function warningCaveats(
  file: File,
  diagnostics: readonly Diagnostic[],
): Promise<string[]> {
  const warnings = (await configured(file, diagnostics)).filter(
    ({ severity }) => severity === 'warning',
  );
  return warnings.length > 0 ? [`this file has ${countOf(warnings.length, 'warning')}`] : [];
}

/** "no customer has can_email". */
export function absentFieldCaveats(noun: string, fields: readonly string[]): string[] {
  if (fields.length === 0) return [];
  const names = fields.length > 2 ? countOf(fields.length, 'field') : listOf(fields, 'or');
  return [`no ${noun} has ${fields.length > 2 ? `a value in ${names}` : shorten(names, 60)}`];
}

export function absentFieldNotice(noun: string, field: string, place?: Place): Notice {
  const text = `No ${noun} in the data has a value for ${field}. Check the name, or add the field to the data.`;
  return { type: 'notice', tone: 'warning', text, place };
}

/** "a value cannot be read for 2 customers". */
export function unreadableCaveats(noun: string, count: number): string[] {
  return count > 0 ? [`a value cannot be read for ${countOf(count, noun)}`] : [];
}

export function storedCaveats(filled: LoadedTable | undefined): string[] {
  return unreadCaveats(filled?.files.map(({ file }) => file) ?? []);
}
