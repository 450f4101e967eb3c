import type { LiveStatus } from '../../../../protocol/messages';
import type { Row } from '../../store/table';
import type { Problem } from '../../text/problem';
import { touches, type Span } from '../../text/span';
import { countOf, shorten } from '../../text/wording';
import type { Completion, InlayHint, Lens, SemanticToken } from '../api/features';
import type { File, FileFeatures } from '../api/file-kind';
import type { Mention } from '../api/references';
import { dataModelFor } from '../definitions/model';
import { fieldNavigation } from '../definitions/navigation';
import { completePath } from '../field-paths/completion';
import { mentionsInPath } from '../field-paths/names';
import { systemFieldsFor } from '../field-paths/system-fields';
import { dataHasErrors, warningCaveats } from '../preview/caveats';
import { previewLens, waitingLens } from '../preview/no-result';
import { activeContact, contactChoices, selectContact } from '../tables/audience';
import { contactLabel } from '../tables/contact-rows';
import { placeholdersIn, placeholderText } from './placeholders';
import { previewTemplate } from './preview';
import { renderer, resolveTemplate, type Filling } from './rendering';

export const templateFeatures: FileFeatures = {
  ...fieldNavigation(references),
  check,
  complete,
  semanticTokens: ({ source }) => Promise.resolve(tokensIn(source.text)),
  lenses,
  inlayHints,
  liveStatus,
  async caveats(file) {
    const ready = await file.reader.ifReady(renderer, file.source.path);
    if (!ready || ready.obstacle) return [];
    // A placeholder with a warning reaches the customer as it is, or as nothing.
    return [
      ...(await warningCaveats(file, await check(file))),
      ...(ready.notices.length > 0 ? [dataHasErrors] : []),
    ];
  },
  async samples({ reader, source }, query) {
    const ready = await reader.get(renderer, source.path);
    return contactChoices(reader, source.path, query, (contact) =>
      ready.obstacle ? '' : describeGaps(ready.fillingsFor(contact)),
    );
  },
  preview: async (file, options) => previewTemplate(file, await check(file), options),
  commands: { 'rulelens.server.selectSample': selectContact },
};

async function references({ reader, source }: File): Promise<Mention[]> {
  const model = await dataModelFor(reader, source.path);
  return placeholdersIn(source.text).flatMap(({ names }) =>
    mentionsInPath(model, names, (name) => name),
  );
}

async function check(file: File): Promise<Problem[]> {
  return resolveTemplate(
    file.source,
    await dataModelFor(file.reader, file.source.path),
    await systemFieldsFor(file),
  ).problems;
}

async function complete(file: File, offset: number): Promise<Completion[]> {
  const placeholder = placeholdersIn(file.source.text).find(({ names }) =>
    names.some((name) => touches(name, offset)),
  );
  if (!placeholder) return [];
  const spelling = {
    escape: (name: string): string => name,
    closer: placeholder.isClosed ? '' : '}',
  };
  // In HTML, Emmet offers to expand all of `{…}`, and an editor ranks the longer match first.
  return (await completePath(file, placeholder.names, offset, spelling)).map((completion) => {
    const { label, edit } = completion;
    const before = file.source.text.slice(placeholder.start, edit.span.start);
    const span = { start: placeholder.start, end: edit.span.end };
    return {
      ...completion,
      edit: { span, text: before + edit.text },
      filterText: before + label,
      isPreferred: true,
    };
  });
}

function tokensIn(text: string): SemanticToken[] {
  return placeholdersIn(text).flatMap(({ start, end, names, isClosed }) => {
    const token = (span: Span, type: SemanticToken['type']): SemanticToken[] =>
      span.end > span.start ? [{ span, type, modifiers: [] }] : [];
    return [
      ...token({ start, end: names[0]?.start ?? start }, 'keyword'),
      ...names.flatMap((name, index) => token(name, index === 0 ? 'variable' : 'property')),
      ...token({ start: isClosed ? end - 1 : end, end }, 'keyword'),
    ];
  });
}

async function lenses(file: File): Promise<Lens[]> {
  const ready = await file.reader.ifReady(renderer, file.source.path);
  if (!ready || ready.obstacle) return [waitingLens(ready)];
  const active = await activeFor(file);
  if (!active) return [previewLens('no contacts')];
  const caveat = ready.audience.isBuiltIn ? ' (built-in sample)' : '';
  return [
    previewLens(describeGaps(active.fillings)),
    {
      offset: 0,
      title: `for ${contactLabel(active.contact)}${caveat}`,
      command: 'rulelens.pickSample',
    },
  ];
}

async function inlayHints(file: File, visible: Span): Promise<InlayHint[]> {
  const { fillings = [] } = (await activeFor(file)) ?? {};
  return fillings
    .filter(({ placeholder }) => touches(visible, placeholder.end))
    .map(({ placeholder, value }) => ({
      offset: placeholder.end,
      label:
        value === null
          ? '(nothing)'
          : shorten(placeholderText(value, 'text').replace(/\s+/g, ' '), 40) || '""',
    }));
}

async function liveStatus(file: File): Promise<LiveStatus | undefined> {
  const active = await activeFor(file);
  return (
    active && {
      sample: contactLabel(active.contact),
      verdict: describeGaps(active.fillings),
      tone: active.fillings.some(({ value }) => value === null) ? 'warning' : 'good',
      explanation: 'the template is shown for this contact',
      skipped: [],
    }
  );
}

async function activeFor({
  reader,
  source,
}: File): Promise<{ contact: Row; fillings: Filling[] } | undefined> {
  const ready = await reader.ifReady(renderer, source.path);
  if (!ready || ready.obstacle) return undefined;
  const contact = await activeContact(reader, source.path, ready.audience);
  return contact && { contact, fillings: ready.fillingsFor(contact) };
}

function describeGaps(fillings: readonly Filling[]): string {
  return `fills ${fillings.filter(({ value }) => value !== null).length} of ${countOf(fillings.length, 'placeholder')}`;
}
