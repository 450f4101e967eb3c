// What an outlet would do with its queue, for the answers and the masking that the user asks for.
import type { PreviewOptions } from '../../../../../protocol/preview';
import type { Delivery } from '../../../platforms/custobar/outlets/delivery';
import type { Attempt, Reply } from '../../../platforms/custobar/outlets/log';
import { outletOf, settingIn, type Outlet } from '../../../platforms/custobar/outlets/outlet';
import { requestFor, type HttpRequest } from '../../../platforms/custobar/outlets/request';
import { masked, secretPaths } from '../../../platforms/custobar/outlets/secrets';
import { replyNamed, simulate } from '../../../platforms/custobar/outlets/simulation';
import { settingsText } from '../../../project/files';
import { Query, type Reader } from '../../../project/queries';
import { quoted } from '../../../text/wording';
import { firstError, obstacleAt, type Obstacle } from '../../preview/obstacle';
import { bodyOf, checkBody } from './body';
import { outletFormat } from './formats';
import { messagesFor, type Messages } from './messages';

export interface Plan {
  readonly obstacle?: undefined;
  readonly outlet: Outlet;
  readonly hasSecrets: boolean;
  readonly isBatchingAssumed: boolean;
  readonly messages: Messages;
  readonly delivery: Delivery;
}

/** With a receiver that always answers 200. */
export const smoothPlan = new Query((reader, path) => planWith(reader, path, []));

export function planFor(
  reader: Reader,
  path: string,
  replies: readonly Reply[],
): Promise<Plan | Obstacle> {
  return replies.length === 0 ? reader.get(smoothPlan, path) : planWith(reader, path, replies);
}

/** The answers up to the first word that is none, and why it is not. */
export function readReplies(text = ''): { replies: Reply[]; fault?: string } {
  const replies: Reply[] = [];
  for (const word of text.split(/[\s,]+/).filter(Boolean)) {
    const reply = replyNamed(word);
    if (!reply) {
      const fault = `${quoted(word)} is not an answer. Give HTTP statuses from 200 to 599 or "timeout", such as 503,200.`;
      return { replies, fault };
    }
    replies.push(reply);
  }
  return { replies };
}

export function shownOutlet({ outlet }: Plan, flags: PreviewOptions['flags']): Outlet {
  return flags?.reveal ? outlet : masked(outlet);
}

export function requestOf({ delivery }: Plan, outlet: Outlet, attempt: Attempt): HttpRequest {
  return requestFor(outlet, delivery.batchOf(attempt));
}

async function planWith(
  reader: Reader,
  path: string,
  replies: readonly Reply[],
): Promise<Plan | Obstacle> {
  const { source, fault } = await reader.get(settingsText, path);
  const error = fault ?? firstError(await checkBody({ reader, source }, outletFormat));
  if (error) return obstacleAt(source, error);
  const { value } = await bodyOf({ reader, source }, outletFormat);
  const outlet = outletOf(value);
  const messages = await messagesFor(reader, path);
  return {
    outlet,
    hasSecrets: secretPaths(outlet).length > 0,
    isBatchingAssumed: !settingIn(value, 'is_batched'),
    messages,
    delivery: await simulate(outlet, messages.rows, replies, reader),
  };
}
