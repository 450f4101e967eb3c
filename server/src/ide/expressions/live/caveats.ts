import { expressionRules } from '../../../expression/check/rules';
import { quoted } from '../../../text/wording';
import type { File } from '../../api/file-kind';
import { configured } from '../../api/severity';
import { absentFieldCaveats, dataHasErrors } from '../../preview/caveats';
import { absentFields } from '../model/absent-fields';
import { quickDiagnostics } from '../model/analysis';
import { casesBeside } from '../model/cases';
import { expressionRun } from '../model/run';

export async function caveats(file: File): Promise<string[]> {
  const { queries, source } = file;
  const run = await queries.ifReady(expressionRun, source.path);
  if (!run || run.noResult) return [];
  const { inputs, flavor, counts, shape } = run;

  // No local row evaluates the unknown name, but a real customer might.
  const hasUnreachedName =
    counts.unknown + counts.failed === 0 &&
    (await configured(file, await quickDiagnostics(file))).some(
      ({ rule }) =>
        rule === expressionRules.unknownFunction || rule === expressionRules.unknownVariable,
    );
  const produces =
    flavor.use === 'value' && (await casesBeside(queries, source.path, flavor.name))?.produces;
  // A transform's source may lack an optional field, and samples lack all of the user's own.
  const isOnOwnCustomers = flavor.use === 'condition' && !inputs.builtInLabel;
  const absent = (isOnOwnCustomers && (await queries.ifReady(absentFields, source.path))) || [];
  return [
    ...(inputs.hasErrors ? [dataHasErrors] : []),
    ...(hasUnreachedName ? ['it uses an unknown name'] : []),
    ...(produces && !shape ? [`not checked as ${quoted(produces.value)}`] : []),
    ...absentFieldCaveats(
      inputs.noun,
      absent.map(({ title }) => title),
    ),
  ];
}
