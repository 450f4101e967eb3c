// What a kind of data file offers.
import type { Notice } from '../../../../protocol/preview';
import type { Channel, ReadMode } from '../../data/rows/format';
import type { RowSet } from '../../data/rows/rows';
import type { QueryContext } from '../../project/queries';
import type { FilePath, ProjectPath, SourceId } from '../../text/paths';

export interface DataSupport {
  /** These two describe it in a list of what a file can be used as. */
  readonly title: string;
  readonly detail: string;
  /** How a file that is known by its name is read. In any mode but `test`, the rows go to a platform. */
  readonly usualMode: ReadMode;
  /** Words in a file's name that suggest this kind. */
  readonly nameHint?: RegExp;
  rows(queries: QueryContext, id: SourceId): Promise<RowSet>;
  /** What is doubtful about the project's files of this kind together. */
  caveats?(queries: QueryContext, project: ProjectPath): Promise<readonly DataCaveat[]>;
  /** What its columns can be read as, in the project that `path` is in. Records need `definition`. */
  fields(
    queries: QueryContext,
    path: FilePath,
    definition?: string,
  ): Promise<readonly TargetField[]>;
}

/** A reason not to trust the results that rest on some data files. */
export interface DataCaveat {
  /** A few words, which go beside the headline. */
  readonly label: string;
  readonly notice: Notice;
  /** It matters to a result that rests on all of these. */
  readonly sources: readonly SourceId[];
  /** It matters only to a result that reads this field. */
  readonly field?: string;
}

export interface TargetField {
  readonly name: string;
  /** One of the type names of `rulelens.json`. */
  readonly type: string;
  readonly label?: string;
  /** What a column may mean to be read as this field, the best first. */
  readonly meanings?: readonly Meaning[];
  /** Rows that share it are one record. */
  readonly isIdentifier?: boolean;
  readonly isRequired?: boolean;
  readonly consent?: Channel;
  /** The values that the vendor names. */
  readonly options?: readonly string[];
  /** For a platform's own id, which another system's "ID" column is not. */
  readonly needsExactName?: boolean;
}

/** What the columns of shops' exports hold, whatever each shop calls them. */
export type Meaning =
  | 'id'
  | 'customerId'
  | 'contactId'
  | 'email'
  | 'phone'
  | 'firstName'
  | 'lastName'
  | 'emailConsent'
  | 'smsConsent'
  | 'tags'
  | 'language'
  | 'birthDate'
  | 'joined'
  | 'lastLogin'
  | 'company'
  | 'vatNumber'
  | 'street'
  | 'zip'
  | 'city'
  | 'state'
  | 'country'
  | 'productId'
  | 'sku'
  | 'barcode'
  | 'title'
  | 'description'
  | 'shortDescription'
  | 'price'
  | 'salePrice'
  | 'currency'
  | 'category'
  | 'productType'
  | 'brand'
  | 'supplier'
  | 'url'
  | 'image'
  | 'inStock'
  | 'published'
  | 'eventType'
  | 'eventDate';
