// Which kind a file is, from its name and the project's `files` globs.
import { basename, isAbsolute, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import { configuration } from './configuration';
import { openDocument } from './files';
import type { KindDescription } from './host';
import { Query } from './queries';
import { configurationName, isConfigured, projectOf } from './root';

export const dataExtensions = ['json', 'jsonl', 'csv', 'tsv'];

export const kindNameOf = new Query(async (reader, path): Promise<string | undefined> => {
  const classify = await reader.get(classifier, await projectOf(reader, path));
  const named = classify(path);
  if (named) return named;
  const document = await reader.get(openDocument, path);
  if (!document?.isMarkedExpression) return undefined;
  return reader.host.kinds.find((kind) => kind.claimsText?.(document.text))?.name;
}, Object.is);

export const classifier = new Query(async (reader, project) => {
  const { kinds } = reader.host;
  const allowsBareNames = await isConfigured(reader, project);
  const { files } = await reader.get(configuration, project);
  const globs = kinds.flatMap(({ name }) =>
    (files.get(name) ?? []).map((glob) => ({ name, matches: matcher(glob) })),
  );

  return (path: string): string | undefined => {
    const fileName = basename(path).toLowerCase();
    const named = kinds.find((kind) =>
      hasNameOf(kind, allowsBareNames ? `.${fileName}` : fileName),
    );
    if (named || !isAbsolute(path)) return named?.name;
    const inProject = relative(project, path).replaceAll(sep, '/');
    return globs.find(({ matches }) => matches(inProject))?.name;
  };
});

/** `vip` for `vip.filter.json`, and for `vip.json` that a glob made a filter. */
export function stemOf(path: string, kindName: string): string {
  const name = basename(path).replace(/\.[^.]*$/, '');
  return name.toLowerCase().endsWith(`.${kindName}`) ? name.slice(0, -kindName.length - 1) : name;
}

function hasNameOf(
  { name, naming, extensions = ['json'] }: KindDescription,
  fileName: string,
): boolean {
  switch (naming) {
    case 'configuration':
      return fileName === configurationName || fileName === `.${configurationName}`;
    case 'data':
      return dataExtensions.some((extension) => fileName.endsWith(`.${name}.${extension}`));
    case 'suffix':
      return extensions.some((extension) => fileName.slice(1).endsWith(`.${name}.${extension}`));
  }
}

/** A glob that is half typed matches nothing. */
function matcher(glob: string): (path: string) => boolean {
  try {
    return picomatch(glob, { dot: true });
  } catch {
    return () => false;
  }
}
