// How a data file was read, with a list to change each choice.
import type { Block, Row, Select, Table } from '../../../../protocol/preview';
import { listSeparators } from '../../data/rows/column-stats';
import { isWorkbookFile } from '../../data/rows/format';
import { columnsOf } from '../../data/rows/json-columns';
import type { ReadColumn, RowSet } from '../../data/rows/rows';
import type { ReadSettings } from '../../data/rows/settings';
import { SheetText } from '../../data/rows/sheet-text';
import { dataText } from '../../project/data-text';
import { commonEncodings } from '../../text/code-pages';
import type { JsonObject } from '../../text/value';
import { formatCount, shorten } from '../../text/wording';
import type { DataSupport, TargetField } from '../api/data';
import type { File } from '../api/file-kind';
import { isSecretHeader } from './known-headers';

export interface Reading {
  readonly blocks: readonly Block[];
  readonly json: JsonObject;
}

const maxColumnsListed = 200;
const maxFieldsOffered = 500;
const command = 'rulelens.server.setSource';
const delimiterNames = new Map([
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'bar'],
]);
const automatic = { value: '', label: 'automatic' };

/** The choices of a column's type. The value is a key and a value of its setting. */
const typeOptions: Select['options'] = [
  automatic,
  ...['string', 'boolean', 'integer', 'number', 'date', 'datetime'].map((type) => ({
    value: `type=${type}`,
    label: type,
  })),
  ...listSeparators.map((separator) => ({
    value: `split=${separator}`,
    label: `list, split at ${separator}`,
  })),
  { value: 'unit=major', label: 'money, to cents' },
];

export async function readingOf(
  { queries, source }: File,
  kindName: string,
  data: DataSupport,
): Promise<Reading> {
  const file = await data.rows(queries, source.path);
  const columns = await columnsOf(file, queries);
  const fields = (await data.fields(queries, source.path)).slice(0, maxFieldsOffered);
  const { sheetNames } =
    file.source instanceof SheetText ? file.source : await queries.get(dataText, source.path);
  const facts = factsOf(file, sheetNames);
  const total = file.rows.length + file.rejected.length;
  const settingsTable: Table = {
    type: 'table',
    title: 'How it was read',
    columns: [{ title: 'Setting' }, { title: 'Value' }, { title: 'From' }],
    rows: facts.map(({ label, text, select, origin }) => ({
      cells: [{ text: label }, { text, select }, { text: origin, tone: 'muted' }],
    })),
  };
  const columnsTable: Table = {
    type: 'table',
    title: 'Columns',
    columns: [
      { title: 'Column' },
      { title: 'Field' },
      { title: 'Type' },
      { title: 'Filled', style: 'number' },
      { title: 'Examples', style: 'reason' },
    ],
    rows: columns
      .slice(0, maxColumnsListed)
      .map((column) => columnRow(column, fields, total, !file.table)),
    footnote:
      columns.length > maxColumnsListed
        ? `The first ${maxColumnsListed} of ${formatCount(columns.length)} columns.`
        : undefined,
  };
  const { table } = file;
  const lineOf = (offset: number): number => file.source.lineAt(offset) + 1;
  return {
    blocks: [settingsTable, ...(columns.length > 0 ? [columnsTable] : [])],
    json: {
      kind: kindName,
      encoding: file.source.origin.encoding?.name ?? null,
      sheet: file.source instanceof SheetText ? file.source.sheetName : null,
      delimiter: table && !sheetNames ? table.delimiter : null,
      headerRow: table ? Number(table.hasHeader) * lineOf(table.headerOffset) : null,
      skippedLines: table?.skippedLines.map((line) => line + 1) ?? [],
      rowsAt: file.rowsAt ?? null,
      columns: columns.map((column) => ({
        header: column.header,
        field: column.name || null,
        type: column.type,
        origin: column.isGuessed ? 'guessed' : 'declared',
        filled: column.filledCount,
        examples: column.name === '' && isSecretHeader(column.header) ? [] : [...column.examples],
      })),
    },
  };
}

interface Fact {
  readonly label: string;
  readonly text: string;
  readonly origin: string;
  readonly select?: Select;
}

function factsOf(file: RowSet, sheetNames: readonly string[] | undefined): Fact[] {
  const { source, table, settings, rowsAt, columns = [] } = file;
  const choice = (
    label: string,
    key: Exclude<keyof ReadSettings, 'columns' | 'nullValues'>,
    text: string,
    options: Iterable<readonly [string, string]>,
    found = 'guessed',
  ): Fact => {
    const declared = settings?.[key]?.toString();
    const all = new Map([
      ['', declared === undefined ? text : automatic.label],
      ...(declared === undefined ? [] : [[declared, text] as const]),
      ...options,
    ]);
    const argument = new URLSearchParams({ setting: key }).toString();
    const select = {
      title: label,
      command,
      argument,
      value: declared ?? '',
      options: [...all].map(([value, name]) => ({ value, label: name })),
    } as const;
    return { label, text, select, origin: declared === undefined ? found : 'declared' };
  };
  const same = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);
  const facts: Fact[] = [];
  if (sheetNames) {
    const name = source instanceof SheetText ? source.sheetName : (settings?.sheet ?? '');
    facts.push(choice('Sheet', 'sheet', name, same(sheetNames), 'the first'));
  } else if (!isWorkbookFile(source.path)) {
    const { name = settings?.encoding ?? 'as in the editor', isGuess } =
      source.origin.encoding ?? {};
    facts.push(
      choice(
        'Encoding',
        'encoding',
        name,
        same(['utf-8', ...commonEncodings]),
        isGuess ? 'guessed' : 'the file',
      ),
    );
    if (table) {
      facts.push(
        choice(
          'Delimiter',
          'delimiter',
          delimiterNames.get(table.delimiter) ?? table.delimiter,
          delimiterNames,
        ),
      );
    }
  }
  if (rowsAt !== undefined) {
    facts.push(choice('Rows under', 'rowsAt', rowsAt || 'the top level', [['.', 'the top level']]));
  }
  if (!table) return facts;

  const lines = Array.from(
    { length: 10 },
    (_, line) => [String(line + 1), source.describeLine(source.lineStart(line))] as const,
  ).filter((_, line) => source.lineStart(line) < source.text.length);
  facts.push(
    choice(
      'Header',
      'headerRow',
      table.hasHeader ? source.describeLine(table.headerOffset) : 'none',
      [['0', 'none'], ...lines],
    ),
  );
  const skipped = table.skippedLines.map((line) => line + 1);
  if (skipped.length > 0) {
    facts.push({
      label: 'Skipped lines',
      text: shorten(skipped.slice(0, 30).join(', '), 60),
      origin: '',
    });
  }
  if (!sheetNames && columns.some(({ type }) => type === 'number')) {
    facts.push(
      choice('Decimal mark', 'decimal', settings?.decimal ?? 'as the cells show', [
        ['.', '. as in 19.90'],
        [',', ', as in 19,90'],
      ]),
    );
  }
  if (columns.some(({ type }) => type.startsWith('date'))) {
    const orders = [
      ['dmy', 'day first'],
      ['mdy', 'month first'],
      ['ymd', 'year first'],
    ] as const;
    facts.push(choice('Dates', 'dateOrder', settings?.dateOrder ?? 'as the cells show', orders));
  }
  return facts;
}

function columnRow(
  column: ReadColumn,
  fields: readonly TargetField[],
  total: number,
  isJson: boolean,
): Row {
  const { header, name, type, isGuessed, setting, filledCount, examples } = column;
  const argumentFor = (key: string): string =>
    new URLSearchParams({ column: header, setting: key }).toString();
  const names = new Set([name, header, ...fields.map((field) => field.name)].filter(Boolean));
  const fieldOptions = [
    { value: '', label: '(leave out)' },
    ...[...names].map((value) => ({ value, label: value })),
  ];
  const chosen = typeOptions.find(({ value }) =>
    Object.entries({ ...setting }).some((entry) => entry.join('=') === value),
  );
  const origin = isGuessed && isJson ? 'as in the file' : 'guessed';
  const typeText = `${chosen?.label ?? type} (${isGuessed ? origin : 'declared'})`;
  const options = typeOptions.map((option) =>
    option.value === (chosen?.value ?? '') ? { ...option, label: typeText } : option,
  );
  const isHidden = name === '' && isSecretHeader(header);
  return {
    cells: [
      { text: header || '(no name)', tone: name === '' ? 'muted' : undefined },
      {
        text: name || '(left out)',
        select:
          header === ''
            ? undefined
            : {
                title: `Field of ${header}`,
                command,
                argument: argumentFor('field'),
                value: name,
                options: fieldOptions,
              },
      },
      name === ''
        ? { text: '' }
        : {
            text: typeText,
            select: {
              title: `Type of ${header}`,
              command,
              argument: argumentFor('type'),
              value: chosen?.value ?? '',
              options,
            },
          },
      {
        text: fillRate(filledCount, total),
      },
      {
        text: isHidden ? '(hidden)' : examples.map((example) => shorten(example, 32)).join(' · '),
        tone: 'muted',
      },
    ],
  };
}

/** Only an empty column is 0%, and only a full one 100%. */
function fillRate(filled: number, total: number): string {
  if (filled === 0 || filled >= total) return filled === 0 ? '0%' : '100%';
  return `${Math.min(Math.max(Math.round((100 * filled) / total), 1), 99)}%`;
}
