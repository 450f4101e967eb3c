import type { FileFeatures } from './kind';

/** For a kind whose libraries would slow every start: it loads when a file of it is opened. */
export function onDemand(
  load: () => Promise<FileFeatures>,
): Pick<FileFeatures, 'check'> & { dialect(): Promise<FileFeatures> } {
  return { dialect: load, check: async (file) => (await load()).check(file) };
}
