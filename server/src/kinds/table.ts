import { queryKind } from './acton/kind';
import { configurationKind } from './configuration';
import { customersKind, eventsKind, productsKind } from './custobar/imports/kinds';
import { datatargetKind, outletKind } from './custobar/outlets/kinds';
import { messagesKind } from './custobar/outlets/messages';
import { definitionKind, recordsKind } from './definitions/kinds';
import { casesKind } from './expressions/cases/kind';
import { filterKind, transformKind } from './expressions/kinds';
import type { FileKind } from './kind';
import { payloadKind } from './mautic/kind';
import { overrideKind } from './shopimind/override';
import { segmentKind } from './shopimind/segment';
import { catalogKind, contactsKind } from './shopimind/system-kinds';
import { templateKind } from './shopimind/template';

/** A new kind of file is a module and a line here. */
export const fileKinds: readonly FileKind[] = [
  configurationKind,
  transformKind,
  filterKind,
  casesKind,
  customersKind,
  eventsKind,
  productsKind,
  datatargetKind,
  outletKind,
  messagesKind,
  definitionKind,
  recordsKind,
  contactsKind,
  catalogKind,
  overrideKind,
  templateKind,
  segmentKind,
  queryKind,
  payloadKind,
];
