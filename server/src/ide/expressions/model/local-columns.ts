// The columns of the user's exports that are no fields of the platform, and how each could become one.
import { basename } from 'node:path';
import type { ColumnType } from '../../../data/rows/format';
import { columnsOf } from '../../../data/rows/json-columns';
import type { ReadColumn, RowSet } from '../../../data/rows/rows';
import { columnFix } from '../../../data/rows/settings';
import type { Field, LocalColumn } from '../../../expression/types/type';
import type { Configuration } from '../../../project/configuration';
import { withoutAccents } from '../../../text/spelling';
import { quoted } from '../../../text/wording';
import type { Yielder } from '../../../text/yielder';
import type { Dataset } from '../../datasets/dataset';

const maxFieldsOffered = 3;

/** The type names of `rulelens.json`. */
const typeNames: Partial<Record<ColumnType, string>> = { object: 'any' };

/** `known` has the fields that the vendor documents and those that `rulelens.json` declares. */
export async function localColumnsOf(
  { files }: Dataset,
  noun: string,
  known: ReadonlyMap<string, Field>,
  { company }: Configuration,
  yielder: Yielder,
): Promise<Map<string, LocalColumn>> {
  const all: { file: RowSet; column: ReadColumn }[] = [];
  // JSON that is known by its name is written in the platform's own form.
  for (const file of files.filter(({ table, settings }) => table ?? settings)) {
    all.push(...(await columnsOf(file, yielder)).map((column) => ({ file, column })));
  }
  const names = new Set(all.map(({ column }) => column.name));
  const prefix = company ?? [...known.keys(), ...names].map(prefixOf).find(Boolean);
  const unused = [...known].flatMap(([name, { origin }]) =>
    origin === 'configuration' && !names.has(name) ? name : [],
  );
  const isPlatforms = (name: string): boolean =>
    known.has(name.split('.')[0] ?? '') || prefixOf(name) !== undefined;

  const local = new Map<string, LocalColumn>();
  for (const { file, column } of all) {
    const { header, name, type, setting } = column;
    const fileName = basename(file.source.path);
    if (name === '') continue;
    if (header !== name && !names.has(header) && !isPlatforms(header)) {
      local.set(header, { fileName, readAs: name, remedies: [] });
    }
    if (isPlatforms(name) || local.has(name)) continue;

    const others = all.filter((each) => each.file !== file && each.column.header === header);
    const own =
      prefix &&
      `${prefix}__${withoutAccents(name)
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, '_')
        .replace(/^_|_$/g, '')}`;
    const fields = new Set([...(own ? [own] : []), ...unused.slice(0, maxFieldsOffered)]);
    const mappings = [...fields].map((field): LocalColumn['remedies'][number] => ({
      ...columnFix(`Read this column as ${field}`, header, { ...setting, field }),
      sourceIds: [file.source.id, ...others.map((each) => each.file.source.id)],
      field,
    }));
    const declaration = {
      title: `Declare that your account has the field ${quoted(name)} (in rulelens.json)`,
      setting: { path: ['fields', noun, name], value: typeNames[type] ?? type },
      field: name,
    };
    local.set(name, { fileName, remedies: [...mappings, declaration] });
  }
  return local;
}

/** `polku` for `polku__member`. */
function prefixOf(name: string): string | undefined {
  return /^(\w+?)__./.exec(name)?.[1];
}
