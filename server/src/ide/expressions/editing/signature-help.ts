import { parameterLabel, signatureLabel } from '../../../expression/builtins/builtin';
import { describeKinds } from '../../../expression/types/describe';
import { allKinds } from '../../../expression/types/type';
import type { File } from '../../../model/api/file';
import { analysisOf } from '../../../model/expressions/analysis';
import type { SignatureHelp } from '../../api/features';
import { callAt } from './cursor';

export async function signatureHelp(
  file: File,
  offset: number,
): Promise<SignatureHelp | undefined> {
  const analysis = await analysisOf(file, 'suggesting');
  const found = callAt(analysis.syntax, offset, (node) => analysis.signatureOf(node) !== undefined);
  const signature = found && analysis.signatureOf(found.node);
  if (!signature) return undefined;
  const { parameters } = signature;
  const lastIndex = parameters.at(-1)?.count === 'repeated' ? parameters.length - 1 : Infinity;
  return {
    label: signatureLabel(signature),
    documentation: signature.doc,
    parameters: parameters.map((parameter) => ({
      label: parameterLabel(parameter),
      documentation: allKinds.every((kind) => parameter.kinds.includes(kind))
        ? 'any value'
        : describeKinds(parameter.kinds),
    })),
    activeParameter: Math.min(Math.max(found.index, 0), lastIndex),
  };
}
