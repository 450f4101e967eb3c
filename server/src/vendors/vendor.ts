import type { Alias } from '../data/rows/format';
import type { FileKind } from '../ide/api/file-kind';
import type { EditorDialect } from '../ide/definitions/editor-dialect';
import type { ProjectFile, Starter } from '../ide/starters/starter';
import type { MockApi } from '../mock/mock-api';
import type { DefinitionSupport } from '../model/definitions/dialect';
import type { ExpressionSupport } from '../model/expressions/support';
import type { SystemTable } from '../model/tables/system-table';
import type { Rule } from '../text/diagnostic';

/**
 * All that the rest of the server may know of a vendor. The record is read at every start, so what
 * is large or seldom needed loads through `import()`.
 */
export interface Vendor {
  /** As `platform` in `rulelens.json` names it. */
  readonly id: string;
  readonly title: string;
  /** The diagnostic codes that only its files get. */
  readonly rules?: readonly Rule[];
  /** Kinds of file that are its own. */
  readonly fileKinds?: readonly FileKind[];
  readonly definitions?: DefinitionSupport<EditorDialect>;
  /** Tables besides the contacts that its definitions can point at. Each is a kind of file too. */
  readonly systemTables?: readonly SystemTable[];
  /** The headers of its own export of contacts, with the field that each stands for. */
  readonly contactAliases?: Readonly<Record<string, Alias>>;
  readonly expressions?: ExpressionSupport;
  loadStarters?(): Promise<{ starters: readonly Starter[]; projectFiles?: readonly ProjectFile[] }>;
  loadMock?(): Promise<MockApi>;
}
