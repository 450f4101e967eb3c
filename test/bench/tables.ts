// Commands on a shop's export of 40 columns, against DuckDB on the same file.
import { answering, costsInTurns, duckdb, rulelens, type Cost } from './command';
import { against, beside, megabytes, orMissed, within, type Figure } from './measure';
import { queries } from './queries';
import { faultyEmail } from './shop-export';
import {
  contactsProject,
  customersProject,
  editedProject,
  eventsProject,
  idsProject,
  type Project,
} from './shop-projects';

export function counting(): Promise<Figure[]> {
  const work = 'First count, 200,000 customers of 40 columns';
  return orMissed(work, async () => {
    const [large, small] = [customersProject(200_000), customersProject(20_000)];
    const [ours, peer, tenth] = await costsInTurns(7, [
      () => preview(large, 'a.filter.json'),
      () => query(large, queries.filter),
      () => preview(small, 'a.filter.json'),
    ]);
    return [
      against(work, ours.time, ['DuckDB', peer.time], 2),
      peakWithin(300, ours, peer),
      against('… time, at ten times the size', ours.time, ['20,000', tenth.time], 11),
    ];
  });
}

export function checking(): Promise<Figure[]> {
  const work = 'Check every cell of 200,000 customers of 40 columns';
  const faults = ({ diagnostics }: { diagnostics: { message: string }[] }) =>
    diagnostics.map(({ message }) => (message.includes(faultyEmail) ? faultyEmail : message));
  return orMissed(work, async () => {
    const { folder, total } = customersProject(200_000);
    const [ours, peer] = await costsInTurns(5, [
      () => answering(rulelens(folder, 'check --format json'), [faultyEmail], faults),
      () => answering(duckdb(folder, queries.load), { total }, (row) => row),
    ]);
    return [against(work, ours.time, ['DuckDB', peer.time], 3), peakWithin(600, ours, peer)];
  });
}

export function events(): Promise<Figure[]> {
  const work = 'First count, 1,000,000 events joined to 200,000 customers';
  return orMissed(work, () =>
    countBesideDuckdb(work, eventsProject(1_000_000, 200_000), 'a.filter.json', queries.events),
  );
}

export function segment(): Promise<Figure[]> {
  const work = 'A segment of 200,000 contacts of 40 columns';
  return orMissed(work, () =>
    countBesideDuckdb(work, contactsProject(200_000), 'a.segment.json', queries.segment),
  );
}

export function diff(): Promise<Figure[]> {
  const work = '`diff` of a filter, with 200,000 customers that git ignores';
  const movements = ({ changes }: { changes: { gained: number; lost: number }[] }) =>
    changes.map(({ gained, lost }) => ({ gained, lost }));
  return orMissed(work, async () => {
    const project = editedProject(200_000);
    const expected = [{ gained: project.matched - project.matchedBefore, lost: 0 }];
    const [ours, once] = await costsInTurns(3, [
      () => answering(rulelens(project.folder, 'diff --format json'), expected, movements),
      () => preview(project, 'a.filter.json'),
    ]);
    return [beside(work, ours.time, ['One count', once.time]), peakWithin(600, ours)];
  });
}

export function ids(): Promise<Figure[]> {
  const work = 'An `or` of 5,000 ids, over 20,000 customers';
  return orMissed(work, async () => {
    const project = idsProject(5_000, 20_000);
    const [ours, list] = await costsInTurns(3, [
      () => preview(project, 'or.filter.json'),
      () => preview(project, 'list.filter.json'),
    ]);
    return [against(work, ours.time, ['In a list', list.time], 1.5), peakWithin(600, ours)];
  });
}

async function countBesideDuckdb(work: string, project: Project, file: string, sql: string) {
  const [ours, peer] = await costsInTurns(3, [
    () => preview(project, file),
    () => query(project, sql),
  ]);
  return [beside(work, ours.time, ['DuckDB', peer.time]), peakWithin(600, ours, peer)];
}

const countsOf = ({ total, matched }: Project) => ({ total, matched });

function preview(project: Project, file: string) {
  const finished = rulelens(project.folder, `preview ${file} --json --limit 1`);
  return answering(finished, countsOf(project), countsOf);
}

function query(project: Project, sql: string) {
  return answering(duckdb(project.folder, sql), countsOf(project), countsOf);
}

function peakWithin(mostMegabytes: number, ours: Cost, peer?: Cost): Figure {
  const figure = within('… peak memory', ours.peak, mostMegabytes * 2 ** 20, megabytes);
  return { ...figure, peer: peer && `DuckDB: ${megabytes(peer.peak)}` };
}
