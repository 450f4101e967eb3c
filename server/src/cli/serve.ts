import { hostNamed } from '../http/guards';
import { startMockServer } from '../http/server';
import { Refusal } from '../ide/api/features';
import { projectOfFolder } from '../project/root';
import { asFolder } from '../text/paths';
import { messageOf, quoted } from '../text/wording';
import { requirePath, withProject } from './paths';
import { CommandError, exitCodes, printable, type ExitCode, type Terminal } from './terminal';

export interface ServeFlags {
  readonly port: number;
  readonly allowHost?: readonly string[];
}

export async function serve(
  terminal: Terminal,
  argument: string,
  { port, allowHost = [] }: ServeFlags,
): Promise<ExitCode> {
  const { path, isFolder } = await requirePath(terminal, argument);
  if (!isFolder) {
    throw new CommandError(`${argument} is a file. Name a folder.`, exitCodes.wrongCall);
  }
  const allowedHosts = allowHost.map(requireHost);
  const log = (line: string): void => terminal.tell(printable(line));

  const { project, server } = await withProject(terminal, async (reader) => {
    const project = await projectOfFolder(reader, asFolder(path));
    return {
      project,
      server: await startMockServer(reader, {
        engine: terminal.engine,
        project,
        port,
        allowedHosts,
        log,
      }),
    };
  }).catch((error: unknown) => {
    if (error instanceof Refusal) throw new CommandError(error.message, exitCodes.failed);
    if (!/^listen E/.test(messageOf(error))) throw error;
    throw new CommandError(
      `Port ${port} is taken or not allowed. Name another with --port, or 0 for any.`,
      exitCodes.failed,
    );
  });

  terminal.print(server.url);
  log(`A mock of ${terminal.engine.vendorTitles}, from the saved files in ${project}.`);
  log('Changes live in memory until it stops, and no file is written.');
  for (const line of server.contents) log(`  ${line}`);
  await terminal.untilStopped();
  await server.close();
  return exitCodes.fine;
}

function requireHost(text: string): string {
  const host = /:\d+$/.test(text) ? undefined : hostNamed(text);
  if (host !== undefined) return host;
  throw new CommandError(
    `--allow-host takes one host name with no port, such as hooks.example.com, not ${quoted(text)}.`,
    exitCodes.wrongCall,
  );
}
