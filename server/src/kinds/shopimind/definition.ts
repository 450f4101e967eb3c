import schema from '../../../../schemas/shopimind-definition.schema.json';
import validate from '../../../../schemas/shopimind-definition.schema.json?validator';
import { checkDefinition } from '../../platforms/shopimind/check-definition';
import { definitionCurl } from '../../platforms/shopimind/curl';
import { typeAliases } from '../../platforms/shopimind/field-types';
import {
  definitionOf,
  readableFields,
  type Definition,
  type Model,
} from '../../platforms/shopimind/model';
import { targetFields } from '../../platforms/shopimind/system';
import { placeFinding, type JsonPath } from '../../text/json/finding';
import { spotAt } from '../../text/json/spot';
import type { Problem } from '../../text/problem';
import { syntaxObstacle } from '../definitions/files';
import { storedCaveats } from '../definitions/filling';
import { declaredSymbols, type Mention } from '../definitions/mentions';
import { describeStored } from '../definitions/stored-preview';
import {
  Refusal,
  type CommandResult,
  type Completion,
  type Lens,
  type ProjectSymbol,
} from '../features';
import type { File, FileFeatures } from '../kind';
import { curlLens } from '../preview/curl';
import { firstError, previewLens, waitingLens } from '../preview/obstacle';
import { asSchema, completeFromSchema, orFromSchema } from '../settings/assist';
import { completeAt, type Choice } from '../settings/choices';
import { jsonFile } from '../settings/json-file';
import { checkAgainstSchema, withoutRepeats } from '../settings/validate';
import { modelFor } from './model/project';
import { recordsTable } from './model/tables';
import { fieldChoices, idChoices, idHints } from './names/docs';
import { mentionsInDefinition } from './names/mentions';
import { navigation } from './names/navigation';
import { previewDefinition } from './preview/definition';

const names = navigation(mentions);

export const shopimindDefinition: FileFeatures = {
  ...names,
  check,
  complete,
  hover: orFromSchema(names.hover, schema),
  symbols,
  lenses,
  caveats: async ({ reader, source }) =>
    storedCaveats(await reader.ifReady(recordsTable, source.path)),
  async inlayHints(file) {
    const model = await modelFor(file.reader, file.source.path);
    return idHints(model, file.source.text, await mentions(file, model));
  },
  preview: async (file, options) =>
    previewDefinition(file, file.source.path, await check(file), options),
  commands: { 'rulelens.server.curl': curl },
};

async function mentions({ reader, source }: File, model: Model): Promise<Mention[]> {
  return mentionsInDefinition(await reader.get(jsonFile, source.path), model);
}

async function check({ reader, source }: File): Promise<Problem[]> {
  const { document } = await reader.get(jsonFile, source.path);
  const problems = checkAgainstSchema(document, validate, {
    aliases: typeAliases,
    refusesUnknownKeys: true,
  });
  const model = await modelFor(reader, source.path);
  const definition = definitionOf(model, source.path);
  if (!definition || definition.isBroken) return problems;
  return withoutRepeats(
    problems,
    checkDefinition(model, definition).map((finding) => placeFinding(finding, document.root)),
  );
}

async function complete({ reader, source }: File, offset: number): Promise<Completion[]> {
  const spot = spotAt(source.text, (await reader.get(jsonFile, source.path)).document.root, offset);
  const model = await modelFor(reader, source.path);
  const definition = definitionOf(model, source.path);
  const choices =
    spot && !spot.isKey && definition ? choicesAt(spot.path, model, definition) : undefined;
  return spot && choices
    ? completeAt(spot, source.text, 'field', choices)
    : completeFromSchema(source, offset, asSchema(schema));
}

function choicesAt(
  [list, index, key]: JsonPath,
  model: Model,
  definition: Definition,
): Choice[] | undefined {
  const { fields, uniqueKeys, relations } = definition;
  if (list === 'unique_keys' && index !== undefined) {
    return fieldChoices(
      model,
      definition,
      fields.filter(({ name }) => !uniqueKeys.includes(name) || uniqueKeys[Number(index)] === name),
    );
  }
  if (list === 'fields' && key === 'default') {
    return fields[Number(index)]?.options?.map((value) => ({ value }));
  }
  const relation = list === 'relationships' ? relations[Number(index)] : undefined;
  if (!relation) return undefined;
  if (key === 'sourceField') return fieldChoices(model, definition, fields);
  if (key === 'targetSchema') {
    const unnumbered = model.definitions
      .filter(({ id }) => id === undefined)
      .map(({ name }) => ({ value: name, detail: 'has no id yet' }));
    return relation.isCustom
      ? [...idChoices(model.definitions, 'text'), ...unnumbered]
      : [...targetFields.keys()].map((value) => ({ value }));
  }
  if (key !== 'targetField') return undefined;
  const target = definitionOf(model, relation.target);
  return target
    ? fieldChoices(model, target, readableFields(target))
    : (targetFields.get(relation.targetSchema) ?? []).map((value) => ({ value }));
}

async function symbols(file: File): Promise<ProjectSymbol[]> {
  const model = await modelFor(file.reader, file.source.path);
  const owner = definitionOf(model, file.source.path)?.name ?? '';
  return declaredSymbols(owner, await mentions(file, model));
}

async function lenses({ reader, source }: File): Promise<Lens[]> {
  const broken = await syntaxObstacle(reader, source.path);
  const filled = broken ? undefined : await reader.ifReady(recordsTable, source.path);
  return [filled ? previewLens(describeStored(filled)) : waitingLens(broken), curlLens];
}

async function curl(file: File): Promise<CommandResult> {
  const { reader, source } = file;
  const model = await modelFor(reader, source.path);
  const [definition, error] = [definitionOf(model, source.path), firstError(await check(file))];
  if (error || !definition) throw new Refusal(`Fix the definition first. ${error?.message ?? ''}`);
  const unnumbered = definition.relations.find(
    ({ isCustom, target, targetSchema }) =>
      isCustom && !/^\d+$/.test(targetSchema) && definitionOf(model, target)?.id === undefined,
  );
  if (unnumbered) {
    throw new Refusal(
      `Create ${unnumbered.targetSchema} first, and put its id under "definitionIds" in rulelens.json.`,
    );
  }
  return {
    text: definitionCurl(model, definition, (await reader.get(jsonFile, source.path)).value),
  };
}
