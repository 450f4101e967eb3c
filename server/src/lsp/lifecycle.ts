// What the protocol allows before `initialize` and after `shutdown`.
import type { MessageStrategy, MessageWriter, ResponseMessage } from 'vscode-languageserver';
import { ErrorCodes, Message } from './library';

export class Lifecycle implements MessageStrategy {
  phase: 'new' | 'running' | 'shut down' = 'new';

  constructor(private readonly writer: MessageWriter) {}

  handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message)) {
      return this.phase === 'running' || message.method === 'exit' ? next(message) : undefined;
    }
    if (!Message.isRequest(message)) return next(message);

    const error = this.#errorFor(message.method);
    if (error) {
      const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error };
      return this.writer.write(response);
    }
    this.phase = message.method === 'shutdown' ? 'shut down' : 'running';
    return next(message);
  };

  #errorFor(method: string): ResponseMessage['error'] {
    const invalid = ErrorCodes.InvalidRequest;
    if (this.phase === 'shut down') return { code: invalid, message: 'The server has shut down.' };
    if (this.phase === 'running' && method === 'initialize') {
      return { code: invalid, message: 'The server is already initialized.' };
    }
    if (this.phase === 'new' && method !== 'initialize') {
      return { code: ErrorCodes.ServerNotInitialized, message: 'Send "initialize" first.' };
    }
    return undefined;
  }
}
