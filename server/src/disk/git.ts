// Runs git commands that only read. None runs a hook, a filter or a file monitor, or writes the index.
import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { UserError } from '../ide/api/features';
import { messageOf, quoted } from '../text/wording';

/** Git is missing, or the folder or revision is not one that it knows. */
export class GitError extends UserError {}

/** A hook's own variables would point git at another folder. */
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX)$/.test(name),
);
const env = {
  ...Object.fromEntries(inherited),
  GIT_OPTIONAL_LOCKS: '0',
  GIT_NO_LAZY_FETCH: '1',
  GIT_TERMINAL_PROMPT: '0',
  LC_ALL: 'C',
};

export function git(folder: string, ...args: string[]): Promise<Buffer> {
  // With `cwd` in place of `-C`, Windows would prefer a git.exe in that folder.
  const all = ['-C', folder, '-c', 'core.fsmonitor=false', ...args];
  return new Promise((succeed, reject) => {
    execFile(
      'git',
      all,
      { env, encoding: 'buffer', maxBuffer: Infinity, windowsHide: true },
      (error, stdout, stderr) => {
        if (!error) succeed(stdout);
        else if (error.code === 'ENOENT') {
          reject(new GitError('This needs git, which is not installed or not on the PATH.'));
        } else {
          reject(
            new GitError(
              `git ${args[0] ?? ''} failed: ${stderr
                .toString()
                .trim()
                .replace(/^fatal: /, '')}`,
            ),
          );
        }
      },
    );
  });
}

/** The top folder of the repository that `folder` is in, and the commit that `revision` names. */
export async function findCommit(
  folder: string,
  revision: string,
): Promise<{ root: string; commit: string }> {
  const upward = await git(folder, 'rev-parse', '--show-cdup').catch((error: unknown) => {
    if (!messageOf(error).includes('not a git repository')) throw error;
    throw new GitError(
      `${folder} is not in a git repository, so there is no earlier version to compare with.`,
    );
  });
  const commitOf = (name: string): Promise<string> =>
    git(folder, 'rev-parse', '--verify', '--quiet', name).then(
      (output) => output.toString().trim(),
      () => '',
    );
  // A leading dash would make it an option.
  const object = revision.startsWith('-') ? '' : await commitOf(revision);
  const commit = /^[\da-f]+$/.test(object) ? await commitOf(`${object}^{commit}`) : '';
  if (commit) return { root: resolve(folder, upward.toString().trim()), commit };
  throw new GitError(
    revision === 'HEAD'
      ? 'This repository has no commit yet, so there is no earlier version to compare with.'
      : `Git knows no revision ${quoted(revision)}. Check its spelling, or fetch it first.`,
  );
}
