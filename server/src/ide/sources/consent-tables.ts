// Where each consent of a data file comes from, and what each word of its columns means.
import type { Row, Table } from '../../../../protocol/preview';
import { meaningOf } from '../../data/rows/check-answers';
import type { ReadColumn, RowSet } from '../../data/rows/rows';
import { foldWord, wordValues, type Word } from '../../data/rows/words';
import type { TargetField } from '../../model/api/data';
import { writeLine } from '../../text/json/write';
import { memberOf } from '../../text/value';
import { formatCount, shorten } from '../../text/wording';
import { signs } from '../preview/matches';
import { selectCell } from './select';

const meaningLabels = new Map<boolean | null | undefined, string>([
  [true, 'yes'],
  [false, 'no'],
  [null, 'no value'],
  [undefined, 'not known'],
]);

export function consentTables(
  file: RowSet,
  columns: readonly ReadColumn[],
  fields: readonly TargetField[],
): Table[] {
  const consents = fields.filter(({ consent }) => consent);
  const read = columns.filter(({ name }) => consents.some((field) => field.name === name));
  const rows = consents.flatMap(({ name, consent }): Row[] => {
    const own = read.filter((column) => column.name === name);
    const isOffered =
      memberOf(file.settings?.set, name) !== undefined || (own.length === 0 && consent !== 'other');
    return [
      ...own.map((column) => columnRow(file, column)),
      ...(isOffered ? [everyRow(file, name)] : []),
    ];
  });
  if (rows.length === 0) return [];
  return [
    {
      type: 'table',
      title: 'Consent',
      columns: [{ title: 'Field' }, { title: 'From' }, { title: 'Read as' }],
      rows,
      footnote:
        'To read a column as consent, choose its field under Columns. Where two disagree, no wins.',
    },
    ...read.flatMap((column) => (column.words ? wordsTable(file, column, column.words) : [])),
  ];
}

function columnRow({ source }: RowSet, { header, name, setting }: ReadColumn): Row {
  const options = [
    { value: 'false', label: 'yes means consent' },
    { value: 'true', label: 'yes means opted out' },
  ];
  const cell = selectCell(
    source,
    `Meaning of ${header}`,
    { setting: 'invert', column: header },
    String(!!setting?.invert),
    options,
  );
  return { cells: [{ text: name }, { text: header }, cell] };
}

function everyRow({ source, settings }: RowSet, field: string): Row {
  const given = memberOf(settings?.set, field);
  const options = [
    { value: '', label: 'no value' },
    { value: 'true', label: 'yes for every row' },
    { value: 'false', label: 'no for every row' },
  ];
  const cell = selectCell(
    source,
    `${field} of every row`,
    { setting: 'set', field },
    given === undefined ? '' : writeLine(given),
    options,
  );
  return {
    cells: [
      { text: field },
      { text: given === undefined ? '(no column)' : '"set"', tone: 'muted' },
      cell,
    ],
  };
}

function wordsTable(
  { source, settings }: RowSet,
  column: ReadColumn,
  words: readonly Word[],
): Table {
  const { header, name, setting } = column;
  const rows = words.map(({ text, count }): Row => {
    const meaning = meaningOf(text, column, settings);
    const isExplained = wordValues(setting)?.has(foldWord(text));
    const options = [
      {
        value: '',
        label: isExplained
          ? 'automatic'
          : `${meaningLabels.get(meaning) ?? ''}${meaning === undefined ? '' : ' (automatic)'}`,
      },
      ...[true, false, null].map((each) => ({
        value: String(each),
        label: meaningLabels.get(each) ?? '',
      })),
    ];
    const word = text === '' ? '(empty)' : shorten(text, 40);
    const cell = selectCell(
      source,
      `${name} for ${word}`,
      { setting: 'word', column: header, word: text },
      isExplained ? String(meaning) : '',
      options,
    );
    return {
      sign: meaning === undefined ? signs.unknown : signs[meaning ? 'matches' : 'excluded'],
      cells: [
        { text: word, tone: text === '' ? 'muted' : undefined },
        { text: formatCount(count) },
        cell,
      ],
    };
  });
  return {
    type: 'table',
    title: `Words in ${header}`,
    columns: [{ title: 'Word' }, { title: 'Rows', style: 'number' }, { title: name }],
    rows,
  };
}
