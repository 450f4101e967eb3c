// Which field each column is read as. Tables and JSON rows go by the same rules.
import { declaredType, foldName, type Alias, type ColumnType, type RowFormat } from './format';
import type { RowReading } from './rows';
import { typeImpliedBy, typeSetBy, type ColumnSetting } from './settings';

export interface NamedColumn {
  /** Its place among the headers. An alias gives a second column with the same place. */
  readonly index: number;
  readonly header: string;
  /** Empty when it is left out. */
  readonly name: string;
  readonly declared?: ColumnType;
  readonly setting?: ColumnSetting | null;
  readonly alias?: Alias;
}

/** `spell` gives the field that a header means when no setting names it. */
export function nameColumns(
  { format, settings }: RowReading,
  headers: readonly string[],
  spell: (header: string) => string,
): NamedColumn[] {
  const taken = new Set(
    headers
      .flatMap((header) => settings?.columns.get(header)?.field ?? [])
      .filter((field) => !format.consentFields?.has(field)),
  );
  const columns = headers.map((header, index): NamedColumn => {
    const setting = settings?.columns.get(header);
    if (setting === null) return { index, header, name: '', setting };
    // A field that a setting gives to one column is not also read from another, unless it is a consent.
    const name = setting?.field ?? [spell(header), header].find((each) => !taken.has(each)) ?? '';
    const declared =
      (setting && typeSetBy(setting)) ??
      declaredType(format, name) ??
      (setting ? (typeImpliedBy(setting) ?? format.aliases?.get(name)?.type) : undefined);
    return { index, header, name, declared, setting };
  });

  const aliases = new Map(
    [...(format.aliases ?? [])].map(([name, alias]) => [foldName(name), alias]),
  );
  for (const column of [...columns]) {
    const { index, header, setting } = column;
    const alias = setting === undefined ? aliases.get(foldName(header)) : undefined;
    if (!alias) continue;
    const declared = declaredType(format, alias.field) ?? alias.type;
    if (foldName(alias.field) === foldName(header)) {
      columns[index] = { ...column, declared: column.declared ?? declared, alias };
    } else if (!columns.some(({ name }) => name === alias.field)) {
      columns.push({ index, header, name: alias.field, declared, alias });
    }
  }
  return columns;
}

/** For a table, whose headers people have typed: "First Name" is `first_name`. */
export function headerSpeller({
  columnTypes,
  typeOfColumn,
  labels,
}: RowFormat): (header: string) => string {
  const known = new Map([
    ...[...(labels ?? [])].map(([label, name]) => [foldName(label), name] as const),
    ...[...(columnTypes?.keys() ?? [])].map((name) => [foldName(name), name] as const),
  ]);
  return (header) => {
    if (columnTypes?.has(header)) return header;
    const folded = foldName(header);
    return (
      known.get(folded) ?? (!typeOfColumn?.(header) && typeOfColumn?.(folded) ? folded : header)
    );
  };
}

/** A header such as `id` is common, and is the platform's id only if it looks like one. */
export function fitsAlias({ alias, declared }: NamedColumn, examples: readonly string[]): boolean {
  return !alias || declared !== 'integer' || examples.every((cell) => /^\d+(?:\.0)?$/.test(cell));
}
