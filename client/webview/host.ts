import type { FromPanel } from '../../protocol/panel';

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };

const host = acquireVsCodeApi();

export function send(message: FromPanel): void {
  host.postMessage(message);
}
