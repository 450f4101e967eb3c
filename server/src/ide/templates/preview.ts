import { basename } from 'node:path';
import type { Block, PreviewOptions, Step, Table } from '../../../../protocol/preview';
import type { Row } from '../../store/table';
import { writeBrief } from '../../text/json/write';
import type { Problem } from '../../text/problem';
import type { File, PreviewResult } from '../api/file-kind';
import { placeOfRow } from '../api/place';
import { trailSteps } from '../field-paths/steps';
import { browse } from '../preview/browse';
import { signs } from '../preview/matches';
import { noPreview, obstacleSaying } from '../preview/no-result';
import { problemNotices } from '../preview/notices';
import { activeContact, builtInNotices, contactText } from '../tables/audience';
import { contactLabel } from '../tables/contact-rows';
import { renderer, type Filling, type Renderer } from './rendering';

const mostColumns = 8;

export async function previewTemplate(
  file: File,
  problems: readonly Problem[],
  options: PreviewOptions,
): Promise<PreviewResult> {
  const { reader, source } = file;
  const title = basename(source.path);
  const ready = await reader.get(renderer, source.path);
  if (ready.obstacle) return noPreview(source, ready);
  const { audience, format } = ready;
  const contact = await activeContact(reader, source.path, audience, options);
  if (!contact) {
    return noPreview(source, obstacleSaying(`There are no contacts in ${audience.label}.`));
  }

  const text = ready.textFor(contact);
  const notices = [
    ...(await problemNotices(file, problems)),
    ...ready.notices,
    ...builtInNotices(audience),
  ];
  const steps = distinct(ready.fillingsFor(contact)).flatMap((filling) => stepsOf(ready, filling));
  const blocks: Block[] = [
    {
      type: 'summary',
      headline: `What ${contactLabel(contact)} gets`,
      detail: `Data: ${audience.label}`,
    },
    ...notices,
    { type: 'document', title: 'Message', format, text },
    ...(steps.length > 0 ? [{ type: 'steps' as const, title: 'Placeholders', steps }] : []),
    await contactsTable(file, ready, contact, options),
  ];
  return {
    preview: { title, blocks },
    toJson: () => ({
      contact: contact.id,
      text,
      data: audience.label,
      notices: notices.map((notice) => notice.text),
    }),
  };
}

function stepsOf({ model }: Renderer, filling: Filling): Step[] {
  const { value, visits, row } = filling;
  const trail = trailSteps(model, visits, visits.length);
  const doubts = trail.filter(({ tone }) => tone === 'warning');
  if (value !== null) {
    return [
      {
        mark: '✓',
        tone: 'good',
        text: `${pathOf(filling)} is ${writeBrief(value, 80)}`,
        place: row && placeOfRow(row),
      },
      ...doubts,
    ];
  }
  const cause = row ? 'it has no value' : (trail.at(-1)?.text ?? '');
  return [
    {
      mark: '!',
      tone: 'warning',
      text: `${pathOf(filling)} leaves nothing (assumed): ${cause}`,
      place: row && placeOfRow(row),
    },
  ];
}

async function contactsTable(
  { reader }: File,
  ready: Renderer,
  active: Row,
  options: PreviewOptions,
): Promise<Table> {
  const everyone = ready.audience.contacts.table.rows();
  const withGaps: Row[] = [];
  for (const contact of everyone) {
    if (ready.fillingsFor(contact).some(({ value }) => value === null)) withGaps.push(contact);
    if (reader.isDue()) await reader.pause({ title: 'Filling in the template' });
  }
  const tabs = [
    { id: 'all', label: 'All', items: everyone },
    { id: 'gaps', label: 'With gaps', items: withGaps },
  ] as const;
  const { items, browsing, emptyText } = await browse(
    { noun: 'contact', tabs, textOf: contactText },
    options,
    reader,
  );
  const shownFor = (contact: Row): Filling[] =>
    distinct(ready.fillingsFor(contact)).slice(0, mostColumns);
  return {
    type: 'table',
    title: 'Contacts',
    columns: [
      { title: 'Contact' },
      ...shownFor(active).map((filling) => ({
        title: filling.placeholder.names
          .slice(-2)
          .map(({ text }) => text)
          .join('.'),
        style: 'code' as const,
      })),
    ],
    rows: items.map((contact) => ({
      cells: [
        { text: contactLabel(contact) },
        ...shownFor(contact).map(({ value }) => ({
          text: writeBrief(value, 60),
          tone: value === null ? ('warning' as const) : undefined,
        })),
      ],
      sign: ready.fillingsFor(contact).some(({ value }) => value === null)
        ? { text: '!', tone: 'warning' }
        : signs.ok,
      place: placeOfRow(contact),
      sample: String(contact.id),
      isActive: contact === active,
    })),
    emptyText,
    browsing,
  };
}

function distinct(fillings: readonly Filling[]): Filling[] {
  return [...new Map(fillings.map((filling) => [pathOf(filling), filling])).values()];
}

function pathOf({ placeholder }: Filling): string {
  return placeholder.names.map(({ text }) => text).join('.');
}
