// An id that no definition has.
import { definitionRules } from '../../../ide/definitions/rules';
import type { JsonPath, PathDiagnostic } from '../../../text/json/path-diagnostic';
import { listOf, quoted } from '../../../text/wording';
import type { Model } from './model';

const maxNamesListed = 8;

/** An error only when the project knows the id of every definition that it has. */
export function noSuchId(
  { definitions, knownIds }: Model,
  id: string,
  path: JsonPath,
): PathDiagnostic {
  const diagnostic = { rule: definitionRules.noSuchDefinition, path };
  const [name] = [...knownIds].find(([, known]) => String(known) === id) ?? [];
  if (name !== undefined) {
    return {
      ...diagnostic,
      severity: 'warning',
      message: `The project has no definition named ${quoted(name)}, so this is not checked.`,
    };
  }
  if (definitions.length === 0 || definitions.some((definition) => definition.id === undefined)) {
    const message = `No definition here is known to have the id ${id}. Give each its id under "definitionIds" in rulelens.json.`;
    return { ...diagnostic, severity: 'warning', message };
  }
  const known = definitions
    .slice(0, maxNamesListed)
    .map((definition) => `${definition.id ?? ''} (${definition.name})`);
  return {
    ...diagnostic,
    message: `No definition has the id ${id}. There are ${listOf(known, 'and')}.`,
  };
}
