// Datatargets and their webhook outlets.
import { outletRules } from '../../../platforms/custobar/outlets/check';
import { asCurl } from '../../../platforms/custobar/outlets/request';
import { fileExists } from '../../../project/files';
import { Refusal, type CommandResult, type Lens } from '../../features';
import type { File, FileKind } from '../../kind';
import { dataCaveats } from '../../preview/caveats';
import { curlLens, mostRequestsCopied } from '../../preview/curl';
import { sampleFlag } from '../../preview/flags';
import { previewLens, requireResult, waitingLens } from '../../preview/obstacle';
import { lacksKeys } from '../../settings/json-file';
import { bodyFeatures } from './body';
import { datatargetFormat, outletFormat } from './formats';
import { messagesPathOf } from './messages';
import { readReplies, requestOf, shownOutlet, smoothPlan } from './plan';
import { describePlan, previewOutlet } from './preview';

export const datatargetKind: FileKind = {
  ...bodyFeatures(datatargetFormat),
  name: 'datatarget',
  naming: 'suffix',
  rules: [],
  holdsSecrets: true,
};

export const outletKind: FileKind = {
  ...bodyFeatures(outletFormat),
  name: 'outlet',
  naming: 'suffix',
  rules: Object.values(outletRules),
  holdsSecrets: true,
  isForeign: (file) => lacksKeys(file, 'outlet_type', 'request'),
  async companions({ reader, source }, newPath) {
    const [from, to] = [messagesPathOf(source.path), messagesPathOf(newPath)];
    return (await reader.get(fileExists, from)) ? [{ from, to }] : [];
  },
  async caveats({ reader, source }) {
    const plan = await reader.ifReady(smoothPlan, source.path);
    return plan && !plan.obstacle ? dataCaveats(plan.messages.notices) : [];
  },
  lenses,
  preview: previewOutlet,
  previewFlags: [
    {
      name: 'responses',
      argument: 'statuses',
      description: "the receiver's answers in order, such as 503,timeout,200; after them, 200",
      faultIn: (text) => readReplies(text).fault,
    },
    { name: 'reveal', description: "show an outlet's secrets" },
    sampleFlag,
  ],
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
