import type { FromPanel, PanelState } from '../../protocol/panel';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPanel): void;
  setState(state: PanelState): void;
};

const host = acquireVsCodeApi();

export function send(message: FromPanel): void {
  host.postMessage(message);
}

/** VS Code writes the state to disk. The flags stay out of it, since one of them reveals secrets. */
export function remember({ uri, options }: PanelState): void {
  host.setState({ uri, options: { ...options, flags: undefined } });
}
