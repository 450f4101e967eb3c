// The features of a definition file, for any `Dialect`.
import type { PreviewOptions } from '../../../../../protocol/preview';
import { placeFinding } from '../../../text/json/finding';
import { spotAt } from '../../../text/json/spot';
import type { Problem } from '../../../text/problem';
import type { Completion } from '../../features';
import type { File, FileFeatures, PreviewResult } from '../../kind';
import { noPreview, previewLens, waitingLens } from '../../preview/obstacle';
import { asSchema, completeFromSchema, orFromSchema } from '../../settings/assist';
import { completeAt } from '../../settings/choices';
import { jsonFile } from '../../settings/json-file';
import { checkAgainstSchema, withoutRepeats } from '../../settings/validate';
import { syntaxObstacle } from '../files';
import { storedCaveats } from '../filling';
import { declaredSymbols, type Mention } from '../mentions';
import { navigationBy } from '../navigation';
import { describeStored, isAborting, previewStored, type StoredView } from '../stored-preview';
import type { Dialect } from './dialect';
import { mentionsInDefinition, namesOf } from './names';
import { loadUploads, shapeOf, storedTable } from './stored';

export function definitionFeatures(dialect: Dialect): FileFeatures {
  const mentions = async ({ reader, source }: File): Promise<Mention[]> => [
    ...(await mentionsInDefinition(dialect, reader, source.path)).mentions,
  ];
  const navigation = navigationBy(namesOf(dialect), mentions);
  return {
    ...navigation,
    check: (file) => checkDefinition(dialect, file),
    complete: (file, offset) => complete(dialect, file, offset),
    hover: orFromSchema(navigation.hover, dialect.jsonSchema),
    symbols: async (file) =>
      declaredSymbols(
        (await file.reader.get(shapeOf, file.source.path)).name,
        await mentions(file),
      ),
    caveats: async ({ reader, source }) =>
      storedCaveats(await reader.ifReady(storedTable, source.path)),
    async lenses({ reader, source }) {
      const broken = await syntaxObstacle(reader, source.path);
      const filled = broken ? undefined : await reader.ifReady(storedTable, source.path);
      return [filled ? previewLens(describeStored(filled)) : waitingLens(broken)];
    },
    preview: async (file, options) =>
      previewShaped(
        dialect,
        file,
        { path: file.source.path },
        await checkDefinition(dialect, file),
        options,
      ),
  };
}

async function checkDefinition(dialect: Dialect, { reader, source }: File): Promise<Problem[]> {
  const { document } = await reader.get(jsonFile, source.path);
  const problems = checkAgainstSchema(document, dialect.validate, { aliases: dialect.aliases });
  if (document.problems.length > 0) return problems;
  const findings = await dialect.findings(reader, source.path);
  return withoutRepeats(
    problems,
    findings.map((finding) => placeFinding(finding, document.root)),
  );
}

export async function previewShaped(
  dialect: Dialect,
  file: File,
  { path, upload }: Pick<StoredView, 'path' | 'upload'>,
  problems: readonly Problem[],
  options: PreviewOptions,
): Promise<PreviewResult> {
  const { reader, source } = file;
  const broken = await syntaxObstacle(reader, path);
  if (broken) return noPreview(source, broken);
  const shape = await reader.get(shapeOf, path);
  const own = shape.ownKeys.filter((key) => !shape.fieldsPath.includes(key));
  const view: StoredView = {
    path,
    upload,
    name: shape.name,
    filled: await (isAborting(options)
      ? loadUploads(reader, path, true)
      : reader.get(storedTable, path)),
    columns: [
      ...own.map((key) => ({ title: key, column: key })),
      ...shape.fields.map(({ name, column }) => ({ title: name, column })),
    ],
    graph: (await dialect.graph?.(reader, path)) ?? [],
    objectOf: (row) => shape.objectOf(row),
  };
  return previewStored(file, view, problems, options);
}

async function complete(
  dialect: Dialect,
  { reader, source }: File,
  offset: number,
): Promise<Completion[]> {
  const spot = spotAt(source.text, (await reader.get(jsonFile, source.path)).document.root, offset);
  const choices = spot && (await dialect.choicesAt(reader, source.path, spot));
  return spot && choices
    ? completeAt(spot, source.text, 'field', choices)
    : completeFromSchema(source, offset, asSchema(dialect.jsonSchema));
}
