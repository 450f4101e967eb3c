// What an expression file can name, and the types of those names. It does not depend on the
// file's own text, so typing never repeats this work.
import { basename } from 'node:path';
import type { Signature } from '../../../expression/builtins/builtin';
import {
  Analysis,
  type ContextVariable,
  type Environment,
} from '../../../expression/check/analysis';
import { describeType } from '../../../expression/types/describe';
import { inferType } from '../../../expression/types/shape';
import { allKinds, unknownType, type Type } from '../../../expression/types/type';
import { enriched } from '../../../expression/types/union';
import { rowType, typeNamed } from '../../../platforms/custobar/fields';
import { configurationFor, type DeclaredFunction } from '../../../project/configuration';
import { Query, type Reader } from '../../../project/queries';
import { escapeMarkdown } from '../../../text/markdown';
import type { Dataset } from '../../data/dataset';
import type { File } from '../../kind';
import { casesBeside } from './cases';
import { expressionFile, flavorOf } from './expression';
import type { FlavorVariable } from './flavor';

/** Built-in samples and half-loaded data may suggest things, but are no ground for a warning. */
export type Purpose = 'checking' | 'suggesting';

export async function analysisOf({ reader, source }: File, purpose: Purpose): Promise<Analysis> {
  const { syntax } = await reader.get(expressionFile, source.path);
  return new Analysis(syntax, await environmentOf(reader, source.path, purpose));
}

export async function environmentOf(
  reader: Reader,
  path: string,
  purpose: Purpose,
): Promise<Environment> {
  const both = (await reader.ifReady(withData, path)) ?? (await reader.get(whileLoading, path));
  return both[purpose];
}

const withData = new Query((reader, path) =>
  build(reader, path, (variable) => variable.data(reader, path)),
);
const whileLoading = new Query((reader, path) =>
  build(reader, path, () => Promise.resolve(undefined)),
);

async function build(
  reader: Reader,
  path: string,
  load: (variable: FlavorVariable) => Promise<Dataset | undefined>,
): Promise<Record<Purpose, Environment>> {
  const flavor = await reader.get(flavorOf, path);
  const settings = await configurationFor(reader, path);
  const cases = await casesBeside(reader, path, flavor.name);
  const supplied = (await inferType(cases?.cases.map(({ input }) => input) ?? [], reader)).fields;
  const casesLabel = basename(cases?.source.path ?? '');
  const [checking, suggesting] = [
    new Map<string, ContextVariable>(),
    new Map<string, ContextVariable>(),
  ];

  for (const variable of flavor.variables) {
    const { name, doc, entity } = variable;
    const declared = rowType(entity.vendorFields, settings.fields.get(entity.noun) ?? new Map());
    const [data, fromCases] = [await load(variable), supplied?.get(name)?.type];
    // Cases never add to real data: a typo that a case repeats would go unreported.
    const real =
      data && !data.isBuiltIn ? data : fromCases && { type: fromCases, label: casesLabel };
    const seenIn = (seen?: { type: Type; label: string }): ContextVariable =>
      seen
        ? { doc, type: enriched(declared, seen.type), dataLabel: seen.label }
        : { doc, type: declared };
    // Nothing says that SRC is an object until data or a declaration does.
    const isKnown = data && (real ?? declared.fields?.size);
    checking.set(name, isKnown ? seenIn(real) : { doc, type: unknownType });
    suggesting.set(name, seenIn(real ?? data));
  }
  // A filter gets only what the platform gives it, whatever its cases hold.
  const extraNames = [
    ...settings.variables,
    ...(flavor.use === 'value' ? (supplied?.keys() ?? []) : []),
  ];
  for (const name of extraNames.filter((extra) => !checking.has(extra))) {
    const type = supplied?.get(name)?.type;
    const variable = type
      ? { type, doc: `Supplied by ${casesLabel}.`, dataLabel: casesLabel }
      : { type: unknownType, doc: 'Declared in rulelens.json.' };
    checking.set(name, variable);
    suggesting.set(name, variable);
  }

  const functions = new Map(
    [...settings.functions].map(([name, declared]) => [name, signatureOf(name, declared)]),
  );
  const shared = { fileKind: flavor.name, use: flavor.use, functions };
  return {
    checking: { ...shared, variables: checking },
    suggesting: { ...shared, variables: suggesting },
  };
}

function signatureOf(name: string, { params, returns, doc }: DeclaredFunction): Signature {
  const result = { ...typeNamed(returns), isInferred: true };
  return {
    name,
    parameters: params?.map((type) => ({
      name: type,
      kinds: [...typeNamed(type).kinds, 'null'],
    })) ?? [{ name: 'argument', kinds: allKinds, count: 'repeated' }],
    returns: describeType(result),
    doc: `${escapeMarkdown(doc)}\n\nDeclared in \`rulelens.json\`, so it has no local value.`.trim(),
    resultType: () => result,
  };
}
