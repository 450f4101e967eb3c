import { numberIn } from '../../../data/scalars/numbers';
import { storeRules, type Review } from '../../../store/load';
import type { Finding } from '../../../text/json/finding';
import { writeLine } from '../../../text/json/write';
import { getOwn, isNumber, textIn, type JsonObject } from '../../../text/value';

export const reviewProduct: Review = (row) => {
  const findings: Finding[] = [];
  const id = getOwn(row, 'product_id') ?? null;
  if (typeof id !== 'string' && !isNumber(id)) {
    findings.push({
      rule: storeRules.invalidRecord,
      path: ['product_id'],
      message: 'A product needs a product_id, as text or a number.',
    });
  }
  for (const name of ['price', 'price_discount']) {
    const price = getOwn(row, name) ?? null;
    if (price === null || isNumber(price)) continue;
    const instead = typeof price === 'string' ? numberIn(price) : undefined;
    findings.push({
      rule: storeRules.invalidRecord,
      path: [name],
      message: `${name} must be a number.`,
      instead,
    });
  }
  return { values: row, findings };
};

export function productId(product: JsonObject): string {
  return textIn(product, 'product_id') ?? writeLine(getOwn(product, 'product_id') ?? null);
}
