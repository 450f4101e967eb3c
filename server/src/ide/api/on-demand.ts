import type { FileFeatures, FileKind } from './file-kind';

/** Keeps a kind's code out of the server's start: it loads when a file of that kind is opened. */
export function onDemand(
  load: () => Promise<FileFeatures>,
): Pick<FileKind, 'check' | 'loadFeatures'> {
  return { loadFeatures: load, check: async (file) => (await load()).check(file) };
}
