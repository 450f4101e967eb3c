// The editor's settings: asked for where the client allows that, and otherwise taken as sent.
import {
  diagnosticScopes,
  settingsSection,
  type DiagnosticScope,
} from '../../../protocol/settings';
import { DidChangeConfigurationNotification } from './library';
import type { Session } from './session';

export interface Settings {
  readonly diagnosticScope: DiagnosticScope;
}

/** Calls `apply` now, and after each change. */
export function followSettings(session: Session, apply: (settings: Settings) => void): void {
  const { connection, client } = session;
  const { configuration: canAsk, didChangeConfiguration } = client.capabilities.workspace ?? {};
  const update = async (sent?: unknown): Promise<void> => {
    const fallback = member(sent, settingsSection);
    const asked: unknown = canAsk
      ? await connection.workspace.getConfiguration(settingsSection).catch(() => undefined)
      : undefined;
    apply(settingsIn(asked ?? fallback));
  };

  connection.onDidChangeConfiguration(({ settings }) => session.send(update(settings)));
  if (didChangeConfiguration?.dynamicRegistration) {
    const options = { section: settingsSection };
    session.send(connection.client.register(DidChangeConfigurationNotification.type, options));
  }
  session.send(update());
}

function settingsIn(section: unknown): Settings {
  const scope = member(member(section, 'diagnostics'), 'scope');
  return {
    diagnosticScope: diagnosticScopes.find((name) => name === scope) ?? diagnosticScopes[0],
  };
}

function member(object: unknown, key: string): unknown {
  return typeof object === 'object' && object !== null ? Reflect.get(object, key) : undefined;
}
