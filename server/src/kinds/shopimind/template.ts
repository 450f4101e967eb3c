import { templateExtensions } from '../../../../protocol/file-names';
import type { LiveStatus } from '../../../../protocol/messages';
import { contactLabel } from '../../platforms/shopimind/contacts';
import { placeholdersIn, placeholderText } from '../../platforms/shopimind/template';
import type { Row } from '../../store/table';
import type { Problem } from '../../text/problem';
import { touches, type Span } from '../../text/span';
import { countOf, shorten } from '../../text/wording';
import type { Completion, InlayHint, Lens, SemanticToken } from '../features';
import type { File, FileKind } from '../kind';
import { dataHasErrors, warningCaveats } from '../preview/caveats';
import { previewLens, waitingLens } from '../preview/obstacle';
import { activeContact, contactChoices, contactFlag, selectContact } from './model/audience';
import { modelFor } from './model/project';
import { renderer, resolveTemplate, type Filling } from './model/rendering';
import { systemFieldsFor } from './model/system-fields';
import { mentionsInTemplate } from './names/mentions';
import { navigation } from './names/navigation';
import { completePath } from './names/path-completion';
import { previewTemplate } from './preview/template';

export const templateKind: FileKind = {
  ...navigation(({ source }, model) => mentionsInTemplate(source, model)),
  name: 'template',
  naming: 'suffix',
  extensions: templateExtensions,
  rules: [],
  // Web frameworks name their files so too.
  isForeign: ({ source }) => Promise.resolve(!source.text.includes('{var=')),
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
  previewFlags: [contactFlag],
  commands: { 'rulelens.server.selectSample': selectContact },
};

async function check(file: File): Promise<Problem[]> {
  return resolveTemplate(
    file.source,
    await modelFor(file.reader, file.source.path),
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
