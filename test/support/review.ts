// A committed project, with ways to edit it and to ask `rulelens diff` about it.
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { project } from './project';
import { commitAll } from './repository';

const textOf = (content: unknown) =>
  typeof content === 'string' || content === undefined ? content : JSON.stringify(content);

/** Contents other than text are written as JSON. */
export function committed(files: Record<string, unknown>) {
  const made = reviewed(files);
  commitAll(made.folder);
  return made;
}

export function reviewed(files: Record<string, unknown>) {
  const made = project(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [name, textOf(content)])),
  );
  const at = (name: string) => join(made.folder, name);
  const report = async (...flags: string[]) => {
    const { stdout, stderr } = await made.rulelens('diff', '--format', 'json', ...flags);
    expect(stderr.replace(/^(?:Caveat|Warning|Note|Guessed|Assumed)\b.*\n?/gm, '')).toBe('');
    return JSON.parse(stdout);
  };
  return {
    ...made,
    report,
    changes: async (...flags: string[]) => (await report(...flags)).changes,
    write: (name: string, content: unknown) => made.write(name, textOf(content)!),
    remove: (name: string) => rmSync(at(name), { recursive: true }),
    move(from: string, to: string) {
      mkdirSync(dirname(at(to)), { recursive: true });
      renameSync(at(from), at(to));
    },
  };
}
