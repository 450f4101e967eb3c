import { Service } from '../../project/service';
import type { Rule } from '../../text/diagnostic';

export const invalidSource: Rule = {
  code: 'invalid-source',
  severity: 'error',
  summary:
    'An entry under `sources` names no file, kind, definition or encoding. A warning for a column or field that is not there.',
};

export const unmatchedGlob: Rule = {
  code: 'unmatched-glob',
  severity: 'info',
  summary: 'A glob under `files` in `rulelens.json` matches no file.',
};

/** What `rules` and `platform` can name. */
export const settingChoices = new Service<{
  readonly rules: readonly Rule[];
  readonly vendorIds: readonly string[];
}>();
