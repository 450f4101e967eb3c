import type { LiveStatus } from '../../../../protocol/messages';
import schema from '../../../../schemas/segment.schema.json';
import { nodeAtPath } from '../../text/json/finding';
import { spotAt } from '../../text/json/spot';
import { escapeString, writeLine } from '../../text/json/write';
import type { Problem } from '../../text/problem';
import { itemsOf, memberOf, textIn, type JsonValue } from '../../text/value';
import { Refusal, type CommandResult, type Completion, type Lens } from '../api/features';
import type { File, FileFeatures } from '../api/file-kind';
import type { Mention } from '../api/references';
import { dataModelFor } from '../definitions/model';
import { fieldNavigation } from '../definitions/navigation';
import { tableNamedIfReady } from '../definitions/storage';
import { completePath } from '../field-paths/completion';
import { mentionsInPath, namesInString } from '../field-paths/names';
import { resolveFieldPath } from '../field-paths/resolve';
import { systemFieldsFor } from '../field-paths/system-fields';
import { asSchema, completeFromSchema } from '../json/assist';
import { completeAt } from '../json/choices';
import { jsonFile } from '../json/json-file';
import { absentFieldCaveats, dataHasErrors } from '../preview/caveats';
import { gainAndLoss, signs } from '../preview/matches';
import { previewLens, requireResult, waitingLens } from '../preview/no-result';
import { activeContact, contactChoices, selectContact } from '../tables/audience';
import { contactLabel } from '../tables/contact-rows';
import { checkSegment, describeMembership, membership, membershipChanges } from './membership';
import { explanationFor, previewSegment, verdictFor } from './preview';

const rowsSampled = 2_000;
const mostValuesOffered = 200;

export const segmentFeatures: FileFeatures = {
  ...fieldNavigation(references, schema),
  check,
  complete,
  lenses,
  liveStatus,
  async caveats({ reader, source }) {
    const segment = await reader.ifReady(membership, source.path);
    if (!segment || segment.obstacle) return [];
    return [
      ...(segment.notices.length > 0 ? [dataHasErrors] : []),
      ...absentFieldCaveats('row', segment.absentFields),
    ];
  },
  async samples(file, query) {
    const segment = requireResult(await file.reader.get(membership, file.source.path));
    return contactChoices(file.reader, file.source.path, query, (contact) =>
      verdictFor(segment, contact),
    );
  },
  preview: async (file, options) => previewSegment(file, await check(file), options),
  commands: {
    'rulelens.server.selectSample': selectContact,
    'rulelens.server.nextMatch': (file) => nextContact(file, 'matches'),
    'rulelens.server.nextMiss': (file) => nextContact(file, 'excluded'),
  },
};

async function references({ reader, source }: File): Promise<Mention[]> {
  const { document, value } = await reader.get(jsonFile, source.path);
  const model = await dataModelFor(reader, source.path);
  return itemsOf(memberOf(value, 'filters')).flatMap((_, index) =>
    mentionsInPath(
      model,
      namesInString(nodeAtPath(document.root, ['filters', index, 'field'])),
      escapeString,
    ),
  );
}

async function check(file: File): Promise<Problem[]> {
  const { reader, source } = file;
  const { document } = await reader.get(jsonFile, source.path);
  return checkSegment(
    document,
    await dataModelFor(reader, source.path),
    await systemFieldsFor(file),
  ).problems;
}

async function complete(file: File, offset: number): Promise<Completion[]> {
  const { reader, source } = file;
  const { document, value } = await reader.get(jsonFile, source.path);
  const spot = spotAt(source.text, document.root, offset);
  const [, index, key, position] = spot && !spot.isKey ? spot.path : [];
  if (key === 'field' && spot?.token?.type === 'string') {
    return completePath(file, namesInString(spot.token), offset, {
      escape: escapeString,
      closer: spot.token.isClosed ? '' : '"',
    });
  }
  if (key === 'field' && spot && !spot.token) {
    const empty = { text: '', ...spot.span };
    return completePath(file, [empty], offset, {
      escape: (name) => `"${escapeString(name)}`,
      closer: '"',
    });
  }
  if (!spot || key !== 'values' || position === undefined) {
    return completeFromSchema(source, offset, asSchema(schema));
  }
  const path = textIn(itemsOf(memberOf(value, 'filters'))[Number(index)], 'field') ?? '';
  return completeAt(
    spot,
    source.text,
    'value',
    (await knownValues(file, path)).map((known) => ({ value: known })),
  );
}

/** A field's options, or else the values that its first rows have. */
async function knownValues({ reader, source }: File, path: string): Promise<readonly JsonValue[]> {
  const { target, owner = '' } = resolveFieldPath(
    await dataModelFor(reader, source.path),
    path.split('.'),
    () => undefined,
  );
  if (!target || target.field?.options) return target?.field?.options ?? [];
  const table = (await tableNamedIfReady(reader, source.path, owner))?.table;
  const values = (table?.rows().slice(0, rowsSampled) ?? []).flatMap(
    (row) => table?.valueIn(row, target.column) ?? [],
  );
  return [...new Map(values.map((known) => [writeLine(known), known])).values()].slice(
    0,
    mostValuesOffered,
  );
}

async function lenses({ reader, source }: File): Promise<Lens[]> {
  const segment = await reader.ifReady(membership, source.path);
  if (!segment || segment.obstacle) return [waitingLens(segment)];
  const changes = await reader.ifReady(membershipChanges, source.path);
  const contact = await activeContact(reader, source.path, segment.audience);
  const sample: Lens[] = contact
    ? [
        { offset: 0, title: `sample: ${contactLabel(contact)}`, command: 'rulelens.pickSample' },
        { offset: 0, title: 'next match', command: 'rulelens.server.nextMatch', isButton: true },
        { offset: 0, title: 'next miss', command: 'rulelens.server.nextMiss', isButton: true },
      ]
    : [];
  return [
    previewLens(
      describeMembership(segment) + (segment.audience.isBuiltIn ? ' (built-in samples)' : ''),
    ),
    ...(changes
      ? [previewLens(`${gainAndLoss(changes.gained.length, changes.lost.length)} unsaved`)]
      : []),
    ...sample,
  ];
}

async function liveStatus({ reader, source }: File): Promise<LiveStatus | undefined> {
  const segment = await reader.ifReady(membership, source.path);
  if (!segment || segment.obstacle) return undefined;
  const contact = await activeContact(reader, source.path, segment.audience);
  return (
    contact && {
      sample: contactLabel(contact),
      verdict: verdictFor(segment, contact),
      tone: signs[verdictFor(segment, contact)].tone,
      explanation: explanationFor(segment, contact),
      skipped: [],
    }
  );
}

async function nextContact(file: File, wanted: 'matches' | 'excluded'): Promise<CommandResult> {
  const segment = requireResult(await file.reader.get(membership, file.source.path));
  const { everyone, audience } = segment;
  const active = await activeContact(file.reader, file.source.path, audience);
  const after = active ? everyone.indexOf(active) + 1 : 0;
  const next = [...everyone.slice(after), ...everyone.slice(0, after)].find(
    (contact) => verdictFor(segment, contact) === wanted,
  );
  if (!next) throw new Refusal(`${wanted === 'matches' ? 'No' : 'Every'} contact matches.`);
  return { sample: String(next.id) };
}
