import { Refusal, type CommandResult, type Lens } from '../../../../ide/api/features';
import type { File, FileFeatures } from '../../../../ide/api/file-kind';
import { dataCaveats } from '../../../../ide/preview/caveats';
import { curlLens, mostRequestsCopied } from '../../../../ide/preview/curl';
import { previewLens, requireResult, waitingLens } from '../../../../ide/preview/no-result';
import { asCurl } from '../../rules/outlets/request';
import { bodyFeatures } from './body';
import { datatargetFormat, outletFormat } from './formats';
import { requestOf, shownOutlet, smoothPlan } from './plan';
import { describePlan, previewOutlet } from './preview';

export const datatargetFeatures = bodyFeatures(datatargetFormat);

export const outletFeatures: FileFeatures = {
  ...bodyFeatures(outletFormat),
  lenses,
  preview: previewOutlet,
  async caveats({ reader, source }) {
    const plan = await reader.ifReady(smoothPlan, source.path);
    return plan && !plan.obstacle ? dataCaveats(plan.messages.notices) : [];
  },
  commands: {
    'rulelens.server.curl': curl,
    'rulelens.server.selectSample': (_file, sample) => ({ sample }),
  },
};

async function lenses({ reader, source }: File): Promise<Lens[]> {
  const plan = await reader.ifReady(smoothPlan, source.path);
  return [plan && !plan.obstacle ? previewLens(describePlan(plan)) : waitingLens(plan), curlLens];
}

/** Each batch once: retries are for the receiver to cause. */
async function curl({ reader, source }: File, query: string): Promise<CommandResult> {
  const flags = Object.fromEntries(new URLSearchParams(query));
  const plan = requireResult(await reader.get(smoothPlan, source.path));
  const { attempts } = plan.delivery;
  if (attempts.length === 0) {
    throw new Refusal(`There is no request to copy. ${describePlan(plan)}.`);
  }
  const outlet = shownOutlet(plan, flags);
  const notes = [
    attempts.length > mostRequestsCopied && `These are the first ${mostRequestsCopied} requests.`,
    plan.hasSecrets &&
      !flags.reveal &&
      'Secrets are masked. Reveal them for commands that work as they are.',
    ...plan.messages.notices.map(({ text }) => text),
  ].filter(Boolean);
  return {
    text: attempts
      .slice(0, mostRequestsCopied)
      .map((attempt) => asCurl(requestOf(plan, outlet, attempt)))
      .join('\n\n'),
    message: notes.length > 0 ? notes.join(' ') : undefined,
  };
}
