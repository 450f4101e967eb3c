import * as vscode from 'vscode';
import type { BranchCoverage, CaseResult } from '../../protocol/cases';
import { messageOf } from './messages';
import { toLocation, toRange, toUri } from './places';
import type { Server } from './server';

export const coverageDetails = new WeakMap<vscode.FileCoverage, vscode.FileCoverageDetail[]>();

export async function runTests(
  controller: vscode.TestController,
  server: Server,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
): Promise<void> {
  const run = controller.createTestRun(request);
  // Items are made anew when their file changes, so they are told apart by id.
  const holds = (items: readonly vscode.TestItem[], item: vscode.TestItem): boolean =>
    items.some(
      ({ id, parent }) =>
        (id === item.id && parent?.id === item.parent?.id) || (!parent && id === item.parent?.id),
    );
  const isWanted = (item: vscode.TestItem): boolean =>
    (!request.include || holds(request.include, item)) && !holds(request.exclude ?? [], item);
  try {
    for (const [uri, file] of controller.items) {
      const cases = [...file.children].map(([, item]) => item).filter(isWanted);
      if (token.isCancellationRequested || (cases.length === 0 && !isWanted(file))) continue;
      for (const item of cases) run.started(item);
      const caseIds = cases.map(({ id }) => decodeURIComponent(id));
      const suite = await server
        .request('rulelens/runSuite', { uri, caseIds }, token)
        .catch((error: unknown) => {
          for (const item of cases) {
            if (token.isCancellationRequested) run.skipped(item);
            else run.errored(item, new vscode.TestMessage(messageOf(error)));
          }
          return null;
        });
      if (suite?.failure) {
        const message = new vscode.TestMessage(suite.failure.message);
        message.location = suite.failure.place && toLocation(suite.failure.place);
        for (const item of cases.length > 0 ? cases : [file]) run.errored(item, message);
      }
      for (const result of suite?.results ?? []) {
        report(run, file.children.get(encodeURIComponent(result.id)), result);
      }
      if (request.profile?.kind === vscode.TestRunProfileKind.Coverage) {
        addCoverage(run, suite?.coverage ?? []);
      }
    }
  } finally {
    run.end();
  }
}

function report(run: vscode.TestRun, item: vscode.TestItem | undefined, result: CaseResult): void {
  if (!item) return;
  // The output is a terminal, which would act on control characters in a case's name.
  const line = `${result.status}: ${result.name} ${result.message ?? ''}`.replace(/\p{Cc}/gu, ' ');
  run.appendOutput(`${line}\r\n`, undefined, item);
  if (result.status === 'passed') {
    run.passed(item);
    return;
  }
  const message = new vscode.TestMessage(result.message ?? '');
  message.expectedOutput = result.expected;
  message.actualOutput = result.actual;
  message.location = toLocation(result.place);
  run[result.status](item, message);
}

function addCoverage(run: vscode.TestRun, branches: readonly BranchCoverage[]): void {
  const path = branches[0]?.place.path;
  if (path === undefined) return;
  const details = branches.map(
    ({ timesTaken, place }) => new vscode.StatementCoverage(timesTaken, toRange(place)),
  );
  const coverage = vscode.FileCoverage.fromDetails(toUri(path), details);
  coverageDetails.set(coverage, details);
  run.addCoverage(coverage);
}
