// The customers, events or products that an account holds, and uploads to them.
import { RowDiagnostics } from '../../../data/rows/row-diagnostics';
import { entriesOf } from '../../../ide/datasets/dataset';
import { found, HttpError, placedErrors, throwIfAny } from '../../../mock/errors';
import { readUpload, type Upload } from '../../../mock/upload';
import type { History, Ledger } from '../../../store/ledger';
import type { JsonObject } from '../../../text/value';
import { listOf, quoted } from '../../../text/wording';
import { sentColumnType, sentFormat, type Importable } from '../ide/entities';
import { mergedRecord } from '../rules/imports/merge';
import { productJson, productOf, type Viewpoint } from '../rules/imports/product';
import { nested } from '../rules/imports/property-paths';
import type { ImportSchema } from '../rules/imports/subjects';
import { ImportValidator } from '../rules/imports/validator';

export class Imported {
  readonly ledger: Ledger;

  constructor(
    readonly entity: Importable,
    private readonly schema: ImportSchema,
  ) {
    this.ledger = schema.newLedger();
  }

  /** All of it or none: Custobar describes no reply for a row. */
  async upload(upload: Upload): Promise<void> {
    const { plural } = this.entity;
    const file = await readUpload(upload, {
      ...sentFormat,
      listKey: plural,
      typeOfColumn: (name) => sentColumnType(this.schema, name) ?? 'string',
    });
    if (upload.format === 'json' && file.offsets[0] === upload.text.search(/\S/)) {
      throw new HttpError(
        400,
        `Expected a list of rows, at the top level or under the key ${quoted(plural)}.`,
      );
    }
    const identifiers = this.schema.required.at(-1) ?? [];
    if (file.table?.names.some((name) => identifiers.includes(name)) === false) {
      throw new HttpError(400, `The CSV header needs ${listOf(identifiers.map(quoted), 'or')}.`);
    }
    const [validator, diagnostics] = [new ImportValidator(this.schema), new RowDiagnostics(file)];
    const entries = entriesOf(file).map((entry) => {
      const { values, diagnostics: found } = validator.validateRow(
        file.table ? nested(entry.values) : entry.values,
      );
      for (const diagnostic of found) diagnostics.add(diagnostic, entry.offset);
      return { ...entry, values };
    });
    throwIfAny(placedErrors(file.source, [...file.diagnostics, ...diagnostics.toArray()]));
    for (const entry of entries) this.ledger.add(entry);
  }

  list(viewpoint: Viewpoint): JsonObject[] {
    return this.ledger.records
      .map((record) => this.#jsonOf(record, viewpoint))
      .filter((json) => json !== undefined);
  }

  find(reference: string, viewpoint: Viewpoint): JsonObject {
    const record = this.ledger.find(reference);
    return found(
      record && this.#jsonOf(record, viewpoint),
      `There is no ${this.schema.noun} ${quoted(reference)}.`,
    );
  }

  #jsonOf(record: History, viewpoint: Viewpoint): JsonObject | undefined {
    return this.schema.noun === 'product'
      ? productJson(productOf(record), viewpoint)
      : mergedRecord(record);
  }
}
