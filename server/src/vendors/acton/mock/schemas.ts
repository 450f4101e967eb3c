// An Act-On account's schemas and their datasets.
import type { RecordShape, RecordStorage } from '../../../ide/definitions/record-shape';
import { requireForm, type Body } from '../../../mock/body';
import { errorsIn, found, HttpError, throwIfAny } from '../../../mock/errors';
import { stableId } from '../../../mock/seed';
import { Table } from '../../../store/table';
import { isObject, type JsonObject } from '../../../text/value';
import { quoted } from '../../../text/wording';
import { dialect } from '../ide/dialect';
import { checkSchema } from '../rules/check-schema';
import { actonShape } from '../rules/records';
import { isSameName } from '../rules/schema';

export interface Dataset {
  readonly id: string;
  readonly name: string;
  readonly description?: string;
  readonly table: Table;
}

export class Schemas {
  readonly all: StoredSchema[] = [];

  /** By its id or, which Act-On may not allow, its name. */
  get(reference: string): StoredSchema {
    const schema = this.all.find(
      ({ id, shape }) => id === reference || isSameName(shape.name, reference),
    );
    return found(schema, `There is no schema ${quoted(reference)}.`);
  }

  /** Checks it, but stores nothing. */
  draft(body: Body, table?: Table): StoredSchema {
    requireForm(body, dialect.validate, dialect.schemaOptions);
    throwIfAny(errorsIn(checkSchema(body.value)));
    const schema = new StoredSchema(isObject(body.value) ? body.value : {}, table);
    if (this.all.some(({ shape }) => isSameName(shape.name, schema.shape.name))) {
      throw new HttpError(409, `A schema named ${quoted(schema.shape.name)} exists already.`);
    }
    return schema;
  }

  create(body: Body, table?: Table): StoredSchema {
    const schema = this.draft(body, table);
    this.all.push(schema);
    return schema;
  }
}

export class StoredSchema {
  readonly id: string;
  readonly shape: RecordShape & RecordStorage;
  readonly defaultDataset: Dataset;
  #datasets: Dataset[];
  #datasetsMade = 0;

  constructor(
    readonly body: JsonObject,
    table?: Table,
  ) {
    this.shape = actonShape(body);
    this.id = stableId('schema', this.shape.name);
    this.defaultDataset = {
      id: stableId(this.id),
      name: 'default',
      table: table ?? new Table(this.shape.tableSchema),
    };
    this.#datasets = [this.defaultDataset];
  }

  dataset(reference: string): Dataset {
    return found(this.#find(reference), `${this.shape.name} has no dataset ${quoted(reference)}.`);
  }

  /** It goes by its own id when the name is taken. */
  addDataset(name: string, description?: string): Dataset {
    const id = stableId(this.id, ++this.#datasetsMade);
    const dataset = {
      id,
      name: this.#find(name) ? id : name,
      description,
      table: new Table(this.shape.tableSchema),
    };
    this.#datasets.push(dataset);
    return dataset;
  }

  deleteDataset(dataset: Dataset): void {
    if (dataset === this.defaultDataset) {
      throw new HttpError(400, 'The default dataset cannot be deleted.');
    }
    this.#datasets = this.#datasets.filter((other) => other !== dataset);
  }

  toJson(): JsonObject {
    const datasets = this.#datasets.map(({ id, name, description = null }) => ({
      id,
      name,
      description,
    }));
    return { ...this.body, id: this.id, datasets, defaultDatasetId: this.defaultDataset.id };
  }

  #find(reference: string): Dataset | undefined {
    return this.#datasets.find(({ id, name }) => id === reference || name === reference);
  }
}
