// What an expression file can name, and the types of those names. It does not depend on the
// file's own text, so typing never repeats this work.
import { basename } from 'node:path';
import type { ContextVariable, Environment } from '../../expression/check/analysis';
import { inferType } from '../../expression/types/shape';
import { unknownType, type Field, type Type } from '../../expression/types/type';
import { enriched } from '../../expression/types/union';
import { configurationFor, type Configuration } from '../../project/configuration';
import { Query, type QueryContext } from '../../project/queries';
import type { FilePath } from '../../text/paths';
import type { Yielder } from '../../text/yielder';
import type { Dataset } from '../datasets/dataset';
import { rowType } from '../datasets/declared-fields';
import { casesBeside } from './cases';
import { flavorOf } from './expression';
import { fieldProblemsIn } from './field-problems';
import type { Flavor, FlavorVariable } from './flavor';
import { declaredSignatures } from './functions';

/** Built-in samples and half-loaded data may suggest things, but never cause a warning. */
export type Purpose = 'checking' | 'suggesting';

/** A type, and the data that it was read from. */
interface Observed {
  readonly type: Type;
  readonly label: string;
}

type Loader = (variable: FlavorVariable) => Promise<Dataset | undefined>;

export async function environmentOf(
  queries: QueryContext,
  path: FilePath,
  purpose: Purpose,
): Promise<Environment> {
  const both = (await queries.ifReady(withData, path)) ?? (await queries.get(whileLoading, path));
  return both[purpose];
}

const withData = new Query((queries, path: FilePath) =>
  build(queries, path, (variable) => variable.data(queries, path)),
);
const whileLoading = new Query((queries, path: FilePath) =>
  build(queries, path, () => Promise.resolve(undefined)),
);

async function build(
  queries: QueryContext,
  path: FilePath,
  load: Loader,
): Promise<Record<Purpose, Environment>> {
  const flavor = await queries.get(flavorOf, path);
  const settings = await configurationFor(queries, path);
  const inCases = await variablesInCases(queries, path, flavor);
  const own: (readonly [string, Record<Purpose, ContextVariable>])[] = [];
  for (const variable of flavor.variables) {
    own.push([
      variable.name,
      await ownVariable(
        flavor,
        variable,
        settings,
        await load(variable),
        inCases.get(variable.name),
        queries,
      ),
    ]);
  }
  const extra = extraVariables(flavor, settings, inCases);
  const functions = await declaredSignatures(queries, path);
  const environmentFor = (purpose: Purpose): Environment => ({
    fileKind: flavor.name,
    platformName: flavor.platformName,
    use: flavor.use,
    functions,
    variables: new Map([...own.map(([name, both]) => [name, both[purpose]] as const), ...extra]),
  });
  return { checking: environmentFor('checking'), suggesting: environmentFor('suggesting') };
}

async function variablesInCases(
  queries: QueryContext,
  path: FilePath,
  { name }: Flavor,
): Promise<Map<string, Observed>> {
  const file = await casesBeside(queries, path, name);
  const { fields = [] } = await inferType(file?.cases.map(({ input }) => input) ?? [], queries);
  const label = basename(file?.source.path ?? '');
  return new Map([...fields].map(([variable, { type }]) => [variable, { type, label }]));
}

/** `data` is absent while it loads. */
async function ownVariable(
  { use, platformName }: Flavor,
  { doc, entity }: FlavorVariable,
  settings: Configuration,
  data: Dataset | undefined,
  inCases: Observed | undefined,
  yielder: Yielder,
): Promise<Record<Purpose, ContextVariable>> {
  const declared = rowType(entity.vendorFields, settings.fields.get(entity.noun) ?? new Map());
  const exports = {
    entity,
    known: declared.fields ?? new Map<string, Field>(),
    company: settings.company,
    platformName,
  };
  const fieldProblems =
    data && use === 'condition' ? await fieldProblemsIn(data, exports, yielder) : undefined;
  const seenIn = (observed: Observed | undefined): ContextVariable => ({
    doc,
    type: { ...(observed ? enriched(declared, observed.type) : declared), fieldProblems },
    dataLabel: observed?.label,
    fieldsKey: entity.noun,
  });
  // Cases never add to real data: a typo that a case repeats would go unreported.
  const real = data?.isBuiltIn === false ? data : inCases;
  // Nothing says that SRC is an object until data or a declaration does.
  const isKnown = data !== undefined && (real !== undefined || declared.fields?.size !== 0);
  return {
    checking: isKnown ? seenIn(real) : { doc, type: unknownType },
    suggesting: seenIn(real ?? data),
  };
}

/** A filter gets only what the platform gives it, whatever its cases hold. */
function extraVariables(
  flavor: Flavor,
  settings: Configuration,
  inCases: ReadonlyMap<string, Observed>,
): [string, ContextVariable][] {
  return [...settings.variables, ...(flavor.use === 'value' ? inCases.keys() : [])]
    .filter((name) => !flavor.variables.some((variable) => variable.name === name))
    .map((name) => {
      const observed = inCases.get(name);
      const doc = observed ? `Supplied by ${observed.label}.` : 'Declared in rulelens.json.';
      return [name, { doc, type: observed?.type ?? unknownType, dataLabel: observed?.label }];
    });
}
