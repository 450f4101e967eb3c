import type { ClientCapabilities, InitializeParams, MarkupContent } from 'vscode-languageserver';
import type { ClientFeatures } from '../../../protocol/messages';
import { markdownToPlainText } from '../text/markdown';
import { MarkupKind } from './library';

/** What the client said of itself. Every part may be missing. */
export interface Client extends Required<ClientFeatures> {
  readonly capabilities: ClientCapabilities;
}

export function clientOf(params: Partial<InitializeParams>): Client {
  const options: unknown = params.initializationOptions;
  const has = (feature: keyof ClientFeatures): boolean =>
    typeof options === 'object' && options !== null && Reflect.get(options, feature) === true;
  return {
    capabilities: params.capabilities ?? {},
    handlesJson: has('handlesJson'),
    hasRulelensUi: has('hasRulelensUi'),
  };
}

export function markup(
  markdown: string,
  formats: readonly MarkupKind[] | undefined,
): MarkupContent {
  if (formats?.includes(MarkupKind.Markdown)) return { kind: MarkupKind.Markdown, value: markdown };
  return { kind: MarkupKind.PlainText, value: markdownToPlainText(markdown) };
}
