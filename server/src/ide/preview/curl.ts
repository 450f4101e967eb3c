import type { Action } from '../../../../protocol/preview';
import type { Lens } from '../api/features';

export const curlAction = {
  title: 'Copy as curl',
  command: 'rulelens.copyAsCurl',
} as const satisfies Action;

export const curlLens: Lens = { ...curlAction, offset: 0, isButton: true };

/** More than this does not belong on a clipboard. */
export const maxRequestsCopied = 200;
