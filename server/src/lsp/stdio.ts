import { createConnection } from 'vscode-languageserver/node';
import { nodeDisk } from '../disk/node-disk';
import { serve } from './server';

export function serveOnStdio(version: string): void {
  serve(createConnection(process.stdin, process.stdout), nodeDisk, version);
}
