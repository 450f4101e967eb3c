// Files of customers, events and products.
import type { Lens } from '../../../../ide/api/features';
import type { File, FileKind } from '../../../../ide/api/file-kind';
import { unreadCaveats } from '../../../../ide/preview/caveats';
import { productFlag } from '../../../../ide/preview/flags';
import { previewLens, waitingLens } from '../../../../ide/preview/no-result';
import type { Problem } from '../../../../text/problem';
import { countOf, formatCount } from '../../../../text/wording';
import { customer, event, product, schemaFor, type Importable } from '../entities';
import { amountHints } from './amounts';
import { catalogIfReady, catalogProblems } from './catalog';
import { completeImport, hoverImport, productRows } from './editing';
import { isForeignImport } from './foreign';
import { previewProducts } from './preview';
import { reviewedFile } from './reviewed';
import { productChoices, selectProduct } from './selection';

export const customersKind = importKind(customer);
export const eventsKind = importKind(event);

export const productsKind: FileKind = {
  ...importKind(product),
  check: checkProducts,
  lenses,
  async caveats({ reader, source }) {
    const files = (await catalogIfReady(reader, source.path))?.files ?? [];
    return unreadCaveats(files.map(({ file }) => file));
  },
  samples: productChoices,
  preview: async (file, options) => previewProducts(file, await checkProducts(file), options),
  previewFlags: [
    productFlag,
    { name: 'language', argument: 'code', description: 'show the product in this language' },
    { name: 'shop', argument: 'id', description: 'show the product as this shop sells it' },
  ],
  commands: { 'rulelens.server.selectSample': selectProduct },
};

function importKind(entity: Importable): FileKind {
  return {
    name: entity.plural,
    naming: 'data',
    isForeign: (file) => isForeignImport(entity, file),
    check: checkRows,
    complete: (file, offset) => completeImport(entity, file, offset),
    hover: (file, offset) => hoverImport(entity, file, offset),
    occurrences: (file, offset) => productRows(entity, file, offset),
    async inlayHints({ reader, source }, visible) {
      const rows = await reader.ifReady(entity.file, source.path);
      return rows ? amountHints(rows, await schemaFor(reader, entity, source.path), visible) : [];
    },
  };
}

async function checkRows({ reader, source }: File): Promise<readonly Problem[]> {
  return (await reader.ifReady(reviewedFile, source.path))?.problems ?? [];
}

async function checkProducts(file: File): Promise<Problem[]> {
  return [
    ...(await checkRows(file)),
    ...((await file.reader.ifReady(catalogProblems, file.source.path)) ?? []),
  ];
}

/** "5 rows, 1 rejected: 2 new products, 2 updates". */
async function lenses({ reader, source }: File): Promise<Lens[]> {
  const catalog = await catalogIfReady(reader, source.path);
  const reviewed = await reader.ifReady(reviewedFile, source.path);
  if (!catalog || !reviewed) return [waitingLens(undefined)];
  const { accepted, rejected } = reviewed;
  const added = catalog.ledger.records.filter(
    ({ entries }) => entries[0].source.path === source.path,
  ).length;
  const rejections = rejected.length > 0 ? `, ${formatCount(rejected.length)} rejected` : '';
  const rows = countOf(accepted.length + rejected.length, 'row');
  return [
    previewLens(
      `${rows}${rejections}: ${countOf(added, 'new product')}, ${countOf(accepted.length - added, 'update')}`,
    ),
  ];
}
