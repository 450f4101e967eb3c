import { configurationKind } from './configuration';
import { customersKind, eventsKind } from './custobar-data';
import { casesKind } from './expressions/cases/kind';
import { filterKind, transformKind } from './expressions/kinds';
import type { FileKind } from './kind';

/** A new kind of file is a module and a line here. */
export const fileKinds: readonly FileKind[] = [
  configurationKind,
  transformKind,
  filterKind,
  casesKind,
  customersKind,
  eventsKind,
];
