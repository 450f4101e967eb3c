// The problems of a long expression between two keystrokes.
import { recheck, type Checked } from '../../expression/check/recheck';
import type { File } from '../../model/api/file';
import { analysisOf } from '../../model/expressions/analysis';
import { environmentOf } from '../../model/expressions/environment';
import { runnableFunctions } from '../../model/expressions/functions';
import { settingsText } from '../../project/files';
import { Query } from '../../project/queries';
import type { Diagnostic } from '../../text/diagnostic';
import type { FilePath } from '../../text/paths';
import { diagnosticsOf } from './proofs/queries';

/** A shorter text is checked whole in about a millisecond. */
const longText = 20_000;
/** Longer than a slow typist's gap, since the next keystroke would wait for the whole check. */
const pauseMs = 300;

/** It reads nothing, so it outlives every edit. */
const lastCheck = new Query<FilePath, { checked?: Checked }>(() => ({}));

/** Always true. Through `whenIdle`, it has a value only once the text has stayed the same for a while. */
const hasPaused = new Query<FilePath, boolean | undefined>(async (queries, path) => {
  await queries.get(settingsText, path);
  return true;
});

export async function diagnosticsWhileTyping(file: File): Promise<readonly Diagnostic[]> {
  const { queries, source } = file;
  if (source.text.length < longText) return diagnosticsOf(file);
  const last = await queries.get(lastCheck, source.path);
  const environment = await environmentOf(queries, source.path, 'checking');
  if (
    last.checked?.analysis.environment === environment &&
    !(await queries.whenIdle(hasPaused, source.path, pauseMs))
  ) {
    const near = recheck(last.checked, source.text, await runnableFunctions(queries, source.path));
    if (near) return near;
  }
  const diagnostics = await diagnosticsOf(file);
  last.checked = { analysis: await analysisOf(file, 'checking'), diagnostics };
  return diagnostics;
}
