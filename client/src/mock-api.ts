// Runs `rulelens serve`, with its log in an output channel and its address in the status bar.
import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import * as vscode from 'vscode';
import { workingFolder } from './folders';
import { showOutcome } from './messages';

export class MockApi implements vscode.Disposable {
  #process: ChildProcess | undefined;
  #output: vscode.OutputChannel | undefined;
  #status: vscode.StatusBarItem | undefined;

  constructor(private readonly command: string) {}

  /** Starts afresh if it is running. Gives its address. */
  async start(): Promise<string | undefined> {
    // Outlets in the folder would send requests.
    if (!vscode.workspace.isTrusted) {
      showOutcome({ refusal: 'The mock API runs only in a trusted workspace.' });
      return undefined;
    }
    const folder = await workingFolder();
    if (!folder) return undefined;
    await this.stop();
    const output = (this.#output ??= vscode.window.createOutputChannel('Rulelens Mock API'));
    output.clear();
    output.show(true);

    const child = fork(this.command, ['serve', folder.fsPath, ...flags()], {
      silent: true,
      execArgv: [],
    });
    this.#process = child;
    child.stderr?.setEncoding('utf8').on('data', (text: string) => output.append(text));
    const url = await firstLineOf(child);
    if (url === undefined) {
      const advice = 'The output says why. The setting rulelens.mockApi.port names the port.';
      if (this.#process === child) {
        showOutcome({ refusal: `The mock API did not start. ${advice}` });
      }
      return undefined;
    }
    output.appendLine(url);
    this.#showAddress(url);
    child.once('exit', () => {
      output.appendLine('Stopped.');
      this.#showAddress(undefined);
    });
    return url;
  }

  async stop(): Promise<void> {
    const child = this.#process;
    this.#process = undefined;
    if (child?.kill()) await once(child, 'exit');
  }

  dispose(): void {
    this.#process?.removeAllListeners('exit').kill();
    this.#status?.dispose();
    this.#output?.dispose();
  }

  #showAddress(url: string | undefined): void {
    void vscode.commands.executeCommand('setContext', 'rulelens.isServing', url !== undefined);
    this.#status?.dispose();
    if (url === undefined) return;
    this.#status = vscode.window.createStatusBarItem(
      'rulelens.mockApi',
      vscode.StatusBarAlignment.Left,
    );
    this.#status.name = 'Rulelens Mock API';
    this.#status.text = `$(debug-stop) Mock API ${new URL(url).host}`;
    this.#status.tooltip = `Stop the mock API at ${url}. Its changes are lost.`;
    this.#status.command = 'rulelens.stopMockApi';
    this.#status.show();
  }
}

function flags(): string[] {
  const settings = vscode.workspace.getConfiguration('rulelens.mockApi');
  const hosts = settings.get<string[]>('allowedHosts', []).map((host) => `--allow-host=${host}`);
  return [`--port=${String(settings.get<number>('port'))}`, ...hosts];
}

async function firstLineOf({ stdout }: ChildProcess): Promise<string | undefined> {
  if (stdout) for await (const line of createInterface(stdout)) return line;
  return undefined;
}
