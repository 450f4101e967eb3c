// Fills the store from the project's files.
import { isDeepStrictEqual } from 'node:util';
import { reviewProduct } from '../../../platforms/shopimind/catalog';
import { Contacts } from '../../../platforms/shopimind/contacts';
import { csvRecordReader, recordColumnTypes } from '../../../platforms/shopimind/csv';
import { recordId, relationsOf, tableSchemaOf } from '../../../platforms/shopimind/model';
import { recordReview } from '../../../platforms/shopimind/records';
import * as system from '../../../platforms/shopimind/system';
import { Query, type Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import { storeRules } from '../../../store/load';
import type { TableSource } from '../../../store/route';
import { Table } from '../../../store/table';
import { isTableFile } from '../../../text/rows/read-rows';
import type { RowSet } from '../../../text/rows/rows';
import { SourceText } from '../../../text/source-text';
import { readDataFile } from '../../data/data-file';
import { defineEntity } from '../../data/entity';
import { contactsTable } from '../../definitions/contacts';
import { modeOf, ownerOf, recordsOf } from '../../definitions/files';
import { filesLabel, fill, mockTable, type FilledTable } from '../../definitions/filling';
import { storedDefinition } from './project';

const productEntity = defineEntity('catalog', system.productFields, 'products');

/** By project. */
export const catalogTable = mockTable(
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
export const recordsTable = new Query((reader, path) => loadRecords(reader, path, false));

export async function loadRecords(
  reader: Reader,
  path: string,
  aborts: boolean,
): Promise<FilledTable> {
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
    (file) => ({
      mode: modeOf(file),
      review: recordReview(definition, modeOf(file), contacts),
      aborts,
    }),
    reader,
  );
}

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
  const columnTypes = isTableFile(path) ? await reader.get(csvColumns, path) : undefined;
  const numberKey = modeOf(path) === 'delete' ? recordId : undefined;
  const format = {
    listKey: 'records',
    numberKey,
    columnTypes,
    badCellRule: storeRules.invalidRecord,
  };
  return readDataFile(reader, path, format);
});

const csvColumns = new Query(async (reader, path) => {
  const owner = await reader.get(ownerOf, path);
  const definition = owner === undefined ? undefined : await reader.get(storedDefinition, owner);
  return definition && recordColumnTypes(definition);
}, isDeepStrictEqual);
