// Which of an outlet's requests differ. A changed secret counts, and is never shown.
import type { Change, Versions } from '../../../../ide/api/change';
import { diffOutcomes } from '../../../../ide/diff/outcomes';
import { pairsOf, type Item } from '../../../../ide/diff/pairs';
import { resultsChange } from '../../../../ide/diff/results';
import type { JsonValue } from '../../../../text/value';
import { planWithoutFailures, requestOf, type Plan } from './plan';

export function diffOutlet(versions: Versions): Promise<Change | undefined> {
  const { yielder } = versions;
  return diffOutcomes<Plan>(
    versions,
    ({ queries, source }) => queries.get(planWithoutFailures, source.path),
    async (before, after) =>
      resultsChange(
        await pairsOf(requestsOf(before), requestsOf(after), yielder),
        { noun: 'request', hidesValues: true },
        yielder,
      ),
  );
}

function* requestsOf(plan: Plan | undefined): Iterable<Item<JsonValue>> {
  if (!plan) return;
  for (const [index, attempt] of plan.delivery.attempts.entries()) {
    const { method, url, headers, body } = requestOf(plan, plan.outlet, attempt);
    yield {
      key: String(index),
      value: { method, url, headers: { ...headers }, body },
      label: () => `Request ${index + 1}`,
    };
  }
}
