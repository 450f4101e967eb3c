// Fills the store from the project's files.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { reviewProduct } from '../../../platforms/shopimind/catalog';
import { Contacts, reviewContact } from '../../../platforms/shopimind/contacts';
import { csvRecordReader, recordColumnTypes } from '../../../platforms/shopimind/csv';
import { recordId, relationsOf, tableSchemaOf } from '../../../platforms/shopimind/model';
import { recordReview } from '../../../platforms/shopimind/records';
import * as system from '../../../platforms/shopimind/system';
import { filesOfKind } from '../../../project/discovery';
import { dataText } from '../../../project/files';
import { Query, type Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import { loadFile, storeRules, type LoadedFile, type Review } from '../../../store/load';
import type { TableSource } from '../../../store/route';
import { Table, type TableSchema } from '../../../store/table';
import { isTableFile, readRows } from '../../../text/rows/read-rows';
import type { RowSet } from '../../../text/rows/rows';
import { SourceText } from '../../../text/source-text';
import { countOf, listOf } from '../../../text/wording';
import { defineEntity, type Entity } from '../../data/entity';
import { modeOf, ownerOf, recordsOf } from '../../definitions/files';
import { storedDefinition } from './project';

export interface FilledTable {
  readonly table: Table;
  readonly files: readonly LoadedFile[];
  /** For contacts and products: the documented fields, and those that the files have. */
  readonly fieldNames?: readonly string[];
}

const contactEntity = defineEntity('contact', system.contactFields, 'contacts');
const productEntity = defineEntity('catalog', system.productFields, 'products');

/** By project. */
export const contactsTable = systemTable(
  'contacts',
  contactEntity,
  system.contactsSchema,
  reviewContact,
);
export const catalogTable = systemTable(
  'catalog',
  productEntity,
  system.catalogSchema,
  reviewProduct,
);

/** By project. With no contacts file these are the built-in samples, for previews only. */
export const previewContacts = new Query(async (reader, project) => {
  const { table, files } = await reader.get(contactsTable, project);
  if (files.length > 0) {
    return {
      contacts: await Contacts.indexing(table, reader),
      label: filesLabel(files),
      isBuiltIn: false,
    };
  }
  const samples = new Table(system.contactsSchema);
  for (const contact of system.sampleContacts) {
    samples.upsert(contact, { source: new SourceText('', ''), offset: 0 });
  }
  return {
    contacts: await Contacts.indexing(samples, reader),
    label: 'built-in sample contacts',
    isBuiltIn: true,
  };
});

/** By the path of the definition. It needs no other definition's records, so there is no cycle. */
export const recordsTable = new Query(async (reader, path): Promise<FilledTable> => {
  const definition = await reader.get(storedDefinition, path);
  const table = new Table(
    definition
      ? tableSchemaOf(definition)
      : { idColumn: recordId, uniqueKey: [], columns: new Map() },
  );
  if (!definition || definition.isBroken) return { table, files: [] };

  const needsContacts = relationsOf(definition).some(({ to }) => to === system.contacts);
  const contacts = needsContacts ? await realContacts(reader, path) : undefined;
  const files: RowSet[] = [];
  for (const file of await reader.get(recordsOf, path)) {
    const rows = await reader.get(recordRows, file);
    files.push(rows.table ? { ...rows, rows: rows.rows.map(csvRecordReader(definition)) } : rows);
  }
  return fill(
    table,
    files,
    ({ source }) => recordReview(definition, modeOf(source.path), contacts),
    reader,
  );
});

/** Nothing when the project has no contacts to check against. */
export async function realContacts(reader: Reader, path: string): Promise<Contacts | undefined> {
  const { contacts, isBuiltIn } = await reader.get(previewContacts, await projectOf(reader, path));
  return isBuiltIn ? undefined : contacts;
}

/** Any table by its name, in the project that `path` is in. */
export async function filledTable(
  reader: Reader,
  path: string,
  name: string,
): Promise<FilledTable> {
  return reader.get(...(await queryFor(reader, path, name)));
}

export async function filledTableIfReady(
  reader: Reader,
  path: string,
  name: string,
): Promise<FilledTable | undefined> {
  return reader.ifReady(...(await queryFor(reader, path, name)));
}

export function tablesFor(reader: Reader, path: string): TableSource {
  return async (name) => (await filledTable(reader, path, name)).table;
}

export function filesLabel(files: readonly LoadedFile[]): string {
  const names = files.map(({ file }) => basename(file.source.path));
  return names.length > 3 ? countOf(names.length, 'file') : listOf(names, 'and');
}

async function queryFor(
  reader: Reader,
  path: string,
  name: string,
): Promise<[Query<FilledTable>, string]> {
  if (name !== system.contacts && name !== system.products) return [recordsTable, name];
  return [name === system.contacts ? contactsTable : catalogTable, await projectOf(reader, path)];
}

/** JSON is read without the definition, so editing that never parses it again. */
export const recordRows = new Query(async (reader, path): Promise<RowSet> => {
  const { source, fault } = await reader.get(dataText, path);
  const columnTypes = isTableFile(path) ? await reader.get(csvColumns, path) : undefined;
  const numberKey = modeOf(path) === 'delete' ? recordId : undefined;
  const format = {
    listKey: 'records',
    numberKey,
    columnTypes,
    badCellRule: storeRules.invalidRecord,
  };
  const rows = await readRows(source, format, reader);
  return fault ? { ...rows, problems: [fault] } : rows;
});

const csvColumns = new Query(async (reader, path) => {
  const owner = await reader.get(ownerOf, path);
  const definition = owner === undefined ? undefined : await reader.get(storedDefinition, owner);
  return definition && recordColumnTypes(definition);
}, isDeepStrictEqual);

function systemTable(
  kindName: string,
  entity: Entity,
  schema: TableSchema,
  review: Review,
): Query<FilledTable> {
  const listing = filesOfKind(kindName);
  return new Query(async (reader, project): Promise<FilledTable> => {
    const files: RowSet[] = [];
    for (const path of (await reader.get(listing, project)).paths) {
      files.push(await reader.get(entity.file, path));
    }
    const filled = await fill(new Table(schema), files, () => review, reader);
    const names = new Set([
      ...entity.vendorFields.keys(),
      ...(await reader.get(entity.declaredFields, project)).keys(),
    ]);
    for (const row of filled.table.rows()) {
      for (const name of Object.keys(row.values)) names.add(name);
      if (reader.isDue()) await reader.pause();
    }
    return { ...filled, fieldNames: [...names] };
  });
}

async function fill(
  table: Table,
  files: readonly RowSet[],
  reviewFor: (file: RowSet) => Review,
  reader: Reader,
): Promise<FilledTable> {
  for (const { rows, source } of files) {
    if (modeOf(source.path) !== 'delete') for (const row of rows) table.reserveIdOf(row);
  }
  const loaded: LoadedFile[] = [];
  for (const file of files) {
    loaded.push(await loadFile(table, file, modeOf(file.source.path), reviewFor(file), reader));
  }
  return { table, files: loaded };
}
