import type { StarterChoice } from '../../../../protocol/starters';
import type { DefinitionSupport } from '../../model/definitions/dialect';
import { ownerOf } from '../../model/definitions/owners';
import type { QueryContext } from '../../project/queries';
import { writeJson } from '../../text/json/write';
import type { FilePath } from '../../text/paths';
import type { JsonValue } from '../../text/value';

/** A new file of one kind that works at once. */
export interface Starter extends Omit<StarterChoice, 'group'> {
  content(name: string): string;
  /** What it needs to show a result. They are written only together, and never beside the user's own. */
  companions?(name: string): readonly Companion[];
  /** What the answer to its `question` makes of it. */
  forAnswer?(answer: string): Pick<Starter, 'content' | 'companions'> | undefined;
  /** The ending of a file that cannot have the same name, as the two would share one cases file. */
  readonly rival?: string;
  /** In place of `content` and the companions, if the project has what it needs. `path` is the new file's. */
  fromProject?(queries: QueryContext, path: FilePath): Promise<string | undefined>;
  /** In place of `content`, where the companions are not written. */
  readonly alone?: string;
}

export interface Companion {
  readonly name: string;
  readonly text: string;
  /** The user has it already, under another name or in another folder. */
  exists?(queries: QueryContext, mainPath: FilePath): Promise<boolean>;
  /** Any file of this kind would mix with it. */
  readonly unlessKind?: string;
}

/** A file that `rulelens init` writes. */
export interface ProjectFile extends Companion {
  /** It makes sense only beside this other file of the same run. */
  readonly onlyWith?: string;
}

export function json(value: JsonValue): string {
  return `${writeJson(value)}\n`;
}

export const noRows = '[\n  \n]\n';

/** The definition that a records or query file is for, which may be anywhere in the project. */
export function definitionCompanion(support: DefinitionSupport, name: string): Companion {
  return {
    name: `${name}.definition.json`,
    text: json(support.emptyDefinition(name)),
    exists: async (queries, path) => (await queries.get(ownerOf, path)) !== undefined,
  };
}
