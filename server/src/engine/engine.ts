// Puts the shared kinds of file and the vendors together.
import { expressionRules } from '../expression/check/rules';
import type { FileKind } from '../ide/api/file-kind';
import { fileKinds } from '../ide/api/open';
import { configurationKind } from '../ide/configuration/kind';
import { invalidSource, settingChoices, unmatchedGlob } from '../ide/configuration/rules';
import { definitionVendors } from '../ide/definitions/dialect';
import { definitionKind, recordsKind } from '../ide/definitions/kinds';
import { definitionRules } from '../ide/definitions/rules';
import { casesKind } from '../ide/expressions/cases/kind';
import { casesRules } from '../ide/expressions/cases/rules';
import { expressionKind } from '../ide/expressions/kinds';
import { invalidResult } from '../ide/expressions/model/result-shape';
import { sourceKind } from '../ide/expressions/model/source';
import { expressionSupport, type ExpressionSupport } from '../ide/expressions/model/support';
import { schemaRules } from '../ide/json/validate';
import { segmentKind } from '../ide/segments/kind';
import { contactAliases, contactsSystemTable } from '../ide/tables/contacts';
import { systemTableKind, systemTables, type SystemTable } from '../ide/tables/system-table';
import { templateKind } from '../ide/templates/kind';
import type { Disk } from '../project/host';
import { Workspace } from '../project/workspace';
import { storeRules } from '../store/load';
import type { Rule } from '../text/diagnostic';
import { textRules } from '../text/rules';
import { listOf } from '../text/wording';
import type { Vendor } from '../vendors/vendor';
import { withRowsPreview } from './data-files';

const sharedRules: readonly Rule[] = [
  ...Object.values(textRules),
  ...Object.values(schemaRules),
  unmatchedGlob,
  invalidSource,
  ...Object.values(expressionRules),
  invalidResult,
  ...Object.values(casesRules),
  ...Object.values(definitionRules),
  ...Object.values(storeRules),
];

export class Engine {
  readonly kinds: readonly FileKind[];
  readonly rules: readonly Rule[];
  readonly #systemTables: readonly SystemTable[];
  readonly #expressions: Required<ExpressionSupport>;

  constructor(readonly vendors: readonly Vendor[]) {
    const offers = vendors.map(({ expressions = {} }) => expressions);
    this.#expressions = {
      flavors: offers.flatMap(({ flavors = [] }) => flavors),
      entities: new Map(offers.flatMap(({ entities = [] }) => [...entities])),
      resultShapes: new Map(offers.flatMap(({ resultShapes = [] }) => [...resultShapes])),
    };
    this.#systemTables = [
      contactsSystemTable,
      ...vendors.flatMap((vendor) => vendor.systemTables ?? []),
    ];
    this.rules = [...sharedRules, ...vendors.flatMap(({ rules = [] }) => rules)];
    this.kinds = [
      configurationKind,
      ...this.#expressions.flavors.map(expressionKind),
      casesKind,
      sourceKind,
      definitionKind,
      recordsKind,
      ...this.#systemTables.map(systemTableKind),
      templateKind,
      segmentKind,
      ...vendors.flatMap((vendor) => vendor.fileKinds ?? []),
    ].map(withRowsPreview);
  }

  /** "A, B and C". */
  get vendorTitles(): string {
    return listOf(
      this.vendors.map(({ title }) => title),
      'and',
    );
  }

  createWorkspace(disk: Disk): Workspace {
    const { kinds, rules, vendors } = this;
    const workspace = new Workspace(disk, kinds);
    workspace.provide(fileKinds, kinds);
    workspace.provide(settingChoices, { rules, vendorIds: vendors.map(({ id }) => id) });
    workspace.provide(systemTables, this.#systemTables);
    workspace.provide(
      contactAliases,
      new Map(vendors.flatMap((vendor) => Object.entries(vendor.contactAliases ?? {}))),
    );
    workspace.provide(expressionSupport, this.#expressions);
    workspace.provide(
      definitionVendors,
      vendors.flatMap(({ id, title, definitions }) =>
        definitions ? { ...definitions, id, title } : [],
      ),
    );
    return workspace;
  }
}
