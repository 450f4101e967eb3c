import { hostNamed } from '../http/guards';
import { startMockServer } from '../http/server';
import { UserError } from '../model/api/user-error';
import { projectOfFolder } from '../project/root';
import { asFolder } from '../text/paths';
import { messageOf, quoted } from '../text/wording';
import { requirePath, withProject } from './paths';
import { CommandError, exitCodes, printable, type ExitCode, type Terminal } from './terminal';

export interface ServeFlags {
  readonly port: number;
  readonly allowHost?: readonly string[];
  readonly quota?: boolean;
}

export async function serve(
  terminal: Terminal,
  argument: string,
  { port, allowHost = [], quota }: ServeFlags,
): Promise<ExitCode> {
  const { path, isFolder } = await requirePath(terminal, argument);
  if (!isFolder) {
    throw new CommandError(
      `${argument} is a file. Give the path of a folder.`,
      exitCodes.usageError,
    );
  }
  const allowedHosts = allowHost.map(requireHost);
  const log = (line: string): void => terminal.log(printable(line));

  const { project, server } = await withProject(terminal, async (queries) => {
    const project = await projectOfFolder(queries, asFolder(path));
    return {
      project,
      server: await startMockServer(queries, {
        engine: terminal.engine,
        project,
        port,
        allowedHosts,
        hasQuotas: quota,
        log,
      }),
    };
  }).catch((error: unknown) => {
    if (error instanceof UserError) throw new CommandError(error.message, exitCodes.failed);
    if (!/^listen E/.test(messageOf(error))) throw error;
    throw new CommandError(
      `Port ${port} is in use or not allowed. Choose another with --port, or use 0 for any free port.`,
      exitCodes.failed,
    );
  });

  try {
    terminal.print(server.url);
    log(`A mock of ${terminal.engine.vendorTitles}, from the saved files in ${project}.`);
    log('Changes are kept in memory until it stops. No file is written.');
    log(`${server.url}/ lists the routes.`);
    for (const line of server.contents) log(`  ${line}`);
    await terminal.untilStopped();
  } finally {
    await server.close();
  }
  return exitCodes.fine;
}

function requireHost(text: string): string {
  const host = /:\d+$/.test(text) ? undefined : hostNamed(text);
  if (host !== undefined) return host;
  throw new CommandError(
    `--allow-host takes one host name with no port, such as hooks.example.com, not ${quoted(text)}.`,
    exitCodes.usageError,
  );
}
