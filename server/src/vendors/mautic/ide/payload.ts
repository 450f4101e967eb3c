// Diagnostics, completion and hover in a payload.
import schema from '../../../../../schemas/mautic-contact.schema.json';
import type { Completion } from '../../../ide/api/features';
import type { File, FileFeatures } from '../../../ide/api/file-kind';
import { keyChoices, shapeDoc, valueChoices } from '../../../ide/definitions/docs';
import { definitionAt } from '../../../ide/definitions/model';
import { fieldNavigation } from '../../../ide/definitions/navigation';
import { storedTable } from '../../../ide/definitions/storage';
import { asSchema, completeFromSchema } from '../../../ide/json/assist';
import { completeAt, missingKeys, type Choice } from '../../../ide/json/choices';
import { jsonFile } from '../../../ide/json/json-file';
import { dataCaveats, warningCaveats } from '../../../ide/preview/caveats';
import { previewLens, waitingLens } from '../../../ide/preview/no-result';
import { duplicateKeys } from '../../../text/json/duplicate-keys';
import { nodeAtPath, placeFinding } from '../../../text/json/finding';
import { spotAt, type Spot } from '../../../text/json/spot';
import { valueOf, type JsonNode } from '../../../text/json/tree';
import { asDefinition } from '../../../text/paths';
import type { Problem } from '../../../text/problem';
import { textIn } from '../../../text/value';
import { payloadKey } from '../rules/nesting';
import { objectsFor } from './objects';
import { describeAnswer, previewPayload } from './preview';
import { mentionsInPayload, objectNamedIn } from './references';
import { answerTo } from './response';

const mostItemsOffered = 200;

export const payloadFeatures: FileFeatures = {
  ...fieldNavigation(mentionsInPayload, schema),
  check,
  complete,
  async lenses({ reader, source }) {
    const answer = await reader.ifReady(answerTo, source.path);
    return [answer && !answer.obstacle ? previewLens(describeAnswer(answer)) : waitingLens(answer)];
  },
  async definitionPaths(file) {
    const mentions = await mentionsInPayload(file);
    return [...new Set(mentions.map(({ table }) => asDefinition(table)))];
  },
  async caveats(file) {
    const answer = await file.reader.ifReady(answerTo, file.source.path);
    if (!answer || answer.obstacle) return [];
    // Mautic answers 201 also when it ignores a part of the payload.
    return [...(await warningCaveats(file, await check(file))), ...dataCaveats(answer.notices)];
  },
  preview: async (file, options) => previewPayload(file, await check(file), options),
};

async function check({ reader, source }: File): Promise<Problem[]> {
  const { document } = await reader.get(jsonFile, source.path);
  if (document.problems.length > 0) return [...document.problems];
  const answer = await reader.ifReady(answerTo, source.path);
  const findings =
    answer && !answer.obstacle ? answer.outcomes.flatMap((outcome) => outcome.findings) : [];
  return [
    ...duplicateKeys(document.root),
    ...findings.map((finding) => placeFinding(finding, document.root)),
  ];
}

async function complete(file: File, offset: number): Promise<Completion[]> {
  const { reader, source } = file;
  const { root } = (await reader.get(jsonFile, source.path)).document;
  const spot = spotAt(source.text, root, offset);
  const choices = spot && (await choicesAt(file, root, spot));
  return spot && choices
    ? completeAt(spot, source.text, spot.isKey ? 'field' : 'value', choices)
    : completeFromSchema(source, offset, asSchema(schema));
}

/** Below a contact the path is `customObjects.data[n]`, then `alias`, `id` or `data[n]…`. */
async function choicesAt(
  { reader, source }: File,
  root: JsonNode,
  spot: Spot,
): Promise<Choice[] | undefined> {
  const start = spot.path.indexOf(payloadKey);
  const blockPath = spot.path.slice(0, start + 3);
  const [key, , ...inItem] = spot.path.slice(start + 3);
  if (start < 0 || key === undefined) return undefined;
  const objects = await objectsFor(reader, source.path);
  if (key === 'alias' || key === 'id') {
    const choices: Choice[] = [];
    for (const object of objects.filter(({ isIdAssigned }) => key === 'alias' || !isIdAssigned)) {
      const documentation = shapeDoc(await reader.get(definitionAt, object.path));
      choices.push({
        value: object[key],
        detail: object.name,
        keywords: object.name,
        documentation,
      });
    }
    return choices;
  }

  const block = nodeAtPath(root, blockPath);
  const object = objectNamedIn(block && valueOf(block), objects);
  if (!object || inItem.length === 0) return undefined;
  if (inItem[0] === 'id') {
    const items =
      (await reader.ifReady(storedTable, object.path))?.table.rows().slice(0, mostItemsOffered) ??
      [];
    return items.map(({ id, values }) => ({
      value: id,
      detail: textIn(values, 'name'),
      keywords: textIn(values, 'name'),
    }));
  }
  const shape = await reader.get(definitionAt, object.path);
  return spot.isKey
    ? missingKeys(root, spot, keyChoices(shape, inItem))
    : valueChoices(shape, inItem);
}
