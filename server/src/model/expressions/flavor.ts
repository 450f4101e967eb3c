import type { EditorCommand } from '../../../../protocol/messages';
import type { Action, Notice } from '../../../../protocol/preview';
import type { RowSet } from '../../data/rows/rows';
import type { BitSet } from '../../expression/bulk/bit-set';
import type { Contexts } from '../../expression/bulk/contexts';
import type { Syntax } from '../../expression/syntax/tree';
import type { QueryContext } from '../../project/queries';
import type { FilePath } from '../../text/paths';
import type { JsonObject } from '../../text/value';
import type { Yielder } from '../../text/yielder';
import type { Dataset } from '../datasets/dataset';
import type { Entity } from '../datasets/entity';
import type { Samples } from './samples';

/** What sets filters and transforms apart: their variables, and the rows that they run on. */
export interface Flavor {
  /** The name of its file kind. */
  readonly name: string;
  /** The vendor that runs it, for messages, and the editor command that copies it for that vendor. */
  readonly platformName: string;
  readonly copyCommand: EditorCommand & Action['command'];
  /** Whether a new document, which has no name to go by, is of this flavor. */
  readonly claimsText: (text: string) => boolean;
  readonly use: 'condition' | 'value';
  readonly variables: readonly FlavorVariable[];
  /** "matches 3 of 8", "No customer matches", and the two lenses that move the sample. */
  readonly words: {
    readonly verb: string;
    readonly success: string;
    readonly nextGood: string;
    readonly nextBad: string;
  };
  /** Rows that all of `expressions` can run on. They may have only the fields that those read. */
  inputs(queries: QueryContext, path: FilePath, expressions: readonly Syntax[]): Promise<Inputs>;
}

export interface FlavorVariable {
  readonly name: string;
  readonly doc: string;
  readonly entity: Entity;
  /** Invented rows. An example that a proof makes up takes its values from them. */
  readonly samples: readonly JsonObject[];
  /** What such an example starts as. */
  readonly blank: JsonObject;
  /** Tells a row from the others in any version of its file. Without one, its content does. */
  identify(row: JsonObject): string | undefined;
  data(queries: QueryContext, path: FilePath): Promise<Dataset>;
}

export interface Inputs {
  readonly rows: Samples;
  /** For a filter: the same rows as tables, to be run in bulk. */
  readonly tables?: Contexts;
  /** The same rows with all their fields. */
  complete(yielder: Yielder): Promise<Inputs>;

  /** What a row is, in the singular. */
  readonly noun: string;
  readonly dataLabel: string;
  /** Says that some of the data is invented, if it is. */
  readonly builtInLabel?: string;
  /** The kinds of data file that samples stand in for, or that are missing. */
  readonly missingKinds: readonly string[];
  readonly files: readonly RowSet[];
  /** The variable that holds the row itself. */
  readonly variable: FlavorVariable['name'];
  /** How many of the first rows are cases, before the rows of a file. */
  readonly caseCount?: number;
  readonly hasErrors: boolean;
  readonly notices: readonly Notice[];
  /** Indexes of the events whose customer was not found. */
  readonly unjoined?: BitSet;
}
