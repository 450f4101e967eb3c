// A template, ready to be filled in for any contact.
import type { Notice } from '../../../../protocol/preview';
import { settingsText } from '../../project/files';
import { Query } from '../../project/queries';
import { Route, type Visit } from '../../store/route';
import type { Row } from '../../store/table';
import type { FilePath } from '../../text/paths';
import { replacement, type Problem } from '../../text/problem';
import type { SourceText } from '../../text/source-text';
import { applyEdits } from '../../text/span';
import type { JsonValue } from '../../text/value';
import { quoted } from '../../text/wording';
import { brokenDefinition, tableNotices } from '../definitions/check';
import { dataModelFor, type DataModel } from '../definitions/model';
import { tablesFor } from '../definitions/storage';
import {
  contactRoot,
  resolveFieldPath,
  tablesOnPath,
  type PathTarget,
  type SystemFields,
} from '../field-paths/resolve';
import { firstError, obstacleAt, type Obstacle } from '../preview/no-result';
import { audienceFor, type Audience } from '../tables/audience';
import { contacts } from '../tables/contact-rows';
import {
  checkPlaceholderSyntax,
  placeholdersIn,
  placeholderText,
  type Placeholder,
} from './placeholders';

export interface Renderer {
  readonly obstacle?: undefined;
  readonly model: DataModel;
  readonly audience: Audience;
  readonly format: 'html' | 'text';
  /** Errors in the data behind it. */
  readonly notices: readonly Notice[];
  fillingsFor(contact: Row): Filling[];
  textFor(contact: Row): string;
}

export interface Filling {
  readonly placeholder: Placeholder;
  readonly value: JsonValue;
  readonly visits: readonly Visit[];
  /** The row that the value is from. */
  readonly row?: Row;
}

interface Resolved {
  readonly problems: Problem[];
  /** A placeholder that does not resolve is left as it is. */
  readonly targets: ReadonlyMap<Placeholder, PathTarget>;
}

export function resolveTemplate(
  { text }: SourceText,
  model: DataModel,
  systemFields: SystemFields,
): Resolved {
  const placeholders = placeholdersIn(text);
  const problems = checkPlaceholderSyntax(text, placeholders);
  const targets = new Map<Placeholder, PathTarget>();
  for (const placeholder of placeholders.filter(({ isClosed }) => isClosed)) {
    const { finding, target } = resolveFieldPath(
      model,
      placeholder.names.map((name) => name.text),
      systemFields,
    );
    if (target) targets.set(placeholder, target);
    if (!finding) continue;
    const { rule, message, severity, instead, path } = finding;
    const name = placeholder.names[Number(path[0])] ?? placeholder;
    const fixes =
      typeof instead === 'string'
        ? [replacement(`Change to ${quoted(instead)}`, name, instead)]
        : undefined;
    problems.push({
      rule,
      message,
      severity,
      fixes,
      span: name.end > name.start ? name : placeholder,
    });
  }
  return { problems, targets };
}

export const renderer = new Query(async (reader, path: FilePath): Promise<Renderer | Obstacle> => {
  const { source, fault } = await reader.get(settingsText, path);
  const model = await dataModelFor(reader, path);
  const { problems, targets } = resolveTemplate(source, model, () => undefined);
  const error = fault ?? firstError(problems);
  if (error) return obstacleAt(source, error);
  const readsRecords = placeholdersIn(source.text).some(
    ({ names }) => names[0]?.text !== contactRoot,
  );
  const broken = readsRecords && (await brokenDefinition(reader, model));
  if (broken) return broken;

  const audience = await audienceFor(reader, path);
  const routes: { placeholder: Placeholder; route: Route; column: string }[] = [];
  for (const [placeholder, { toRoot, fromRoot, column }] of targets) {
    routes.push({
      placeholder,
      column,
      route: await Route.prepare(
        audience.contacts.table,
        [...toRoot, ...fromRoot],
        tablesFor(reader, path),
        reader,
      ),
    });
  }
  const format = /\.html$/i.test(path) ? 'html' : 'text';
  const fillingsFor = (contact: Row): Filling[] =>
    routes.map(({ placeholder, route, column }) => {
      const { visits, row } = route.followLast(contact);
      return { placeholder, visits, row, value: row ? route.end.valueIn(row, column) : null };
    });
  return {
    model,
    audience,
    format,
    notices: await tableNotices(reader, path, [
      contacts,
      ...[...targets.values()].flatMap(tablesOnPath),
    ]),
    fillingsFor,
    textFor: (contact) =>
      applyEdits(
        source.text,
        fillingsFor(contact).map(({ placeholder, value }) => ({
          span: placeholder,
          text: placeholderText(value, format),
        })),
      ),
  };
});
