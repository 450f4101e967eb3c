import { createConnection } from 'vscode-languageserver/node';
import { nodeDisk } from '../disk/node-disk';
import { serve } from './server';

export function serveOnStdio(version: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  // Requests catch their own faults. One that escapes them must still not end the session.
  process.on('uncaughtException', (error) =>
    process.stderr.write(`${error.stack ?? error.message}\n`),
  );
  serve(connection, nodeDisk, version);
}
