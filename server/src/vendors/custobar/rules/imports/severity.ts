import type { PathDiagnostic } from '../../../../text/json/path-diagnostic';
import { importRules } from './rules';
import type { Subject } from './subjects';

/**
 * How serious a mistake in an imported row is, for the editor and the mock alike. Custobar's own
 * plugins send customers as their shops have them, with phone numbers in any form, so those are kept.
 */
export function asImported({ noun, fields }: Subject, diagnostic: PathDiagnostic): PathDiagnostic {
  if (noun === 'customer' || noun === 'event') {
    const isSketch = noun === 'event' && diagnostic.rule === importRules.missingField;
    return { ...diagnostic, severity: isSketch ? 'info' : 'warning' };
  }
  const isPhone =
    noun !== 'product' && fields.get(String(diagnostic.path[0]))?.type === 'phone_number';
  return isPhone ? { ...diagnostic, severity: 'warning' } : diagnostic;
}
