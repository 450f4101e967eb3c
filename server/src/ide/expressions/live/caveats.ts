import { expressionRules } from '../../../expression/check/rules';
import { quoted } from '../../../text/wording';
import type { File } from '../../api/file-kind';
import { configured } from '../../api/severity';
import { absentFieldCaveats, dataHasErrors } from '../../preview/caveats';
import { absentFields } from '../model/absent-fields';
import { problemsOf } from '../model/analysis';
import { casesBeside } from '../model/cases';
import { expressionRun } from '../model/run';

export async function caveats(file: File): Promise<string[]> {
  const { reader, source } = file;
  const run = await reader.ifReady(expressionRun, source.path);
  if (!run || run.obstacle) return [];
  const { inputs, flavor, counts, shape } = run;

  // No row here gets as far as the name, but the next real one may.
  const hasUnreachedName =
    counts.unknown + counts.failed === 0 &&
    (await configured(file, await problemsOf(file))).some(
      ({ rule }) =>
        rule === expressionRules.unknownFunction || rule === expressionRules.unknownVariable,
    );
  const produces =
    flavor.use === 'value' && (await casesBeside(reader, source.path, flavor.name))?.produces;
  // A transform's source may well lack an optional field, and samples lack all of the user's own.
  const isOnOwnCustomers = flavor.use === 'condition' && !inputs.builtInLabel;
  const absent = (isOnOwnCustomers && (await reader.ifReady(absentFields, source.path))) || [];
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
