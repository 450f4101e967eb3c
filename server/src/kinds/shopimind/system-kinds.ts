// The mock contacts and the mock catalog.
import { contacts, products } from '../../platforms/shopimind/system';
import { ownFilesOfKind } from '../../project/discovery';
import { projectOf } from '../../project/root';
import type { FileKind } from '../kind';
import { filledTableIfReady } from './model/tables';

export const contactsKind = systemKind('contacts', contacts);
export const catalogKind = systemKind('catalog', products);

const users = ['definition', 'segment', 'template'].map(ownFilesOfKind);

function systemKind(name: string, table: string): FileKind {
  return {
    name,
    naming: 'data',
    rules: [],
    async check({ reader, source }) {
      const filled = await filledTableIfReady(reader, source.path, table);
      return filled?.files.find(({ file }) => file.source.path === source.path)?.problems ?? [];
    },
    async isForeign({ reader, source }) {
      const project = await projectOf(reader, source.path);
      for (const listing of users) {
        if ((await reader.get(listing, project)).paths.length > 0) return false;
      }
      return true;
    },
  };
}
