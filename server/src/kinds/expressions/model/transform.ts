import { basename } from 'node:path';
import type { Notice } from '../../../../../protocol/preview';
import { sourceLabel } from '../../../platforms/custobar/identity';
import { sampleSources } from '../../../platforms/custobar/samples';
import { kindNameOf } from '../../../project/naming';
import { Query, type Reader } from '../../../project/queries';
import { projectOf } from '../../../project/root';
import type { Span } from '../../../text/span';
import { listOf } from '../../../text/wording';
import { customer, event } from '../../custobar/entities';
import { builtInDataset, datasetOf, type Dataset } from '../../data/dataset';
import { defineEntity } from '../../data/entity';
import { rowsOfDefinition } from '../../named-rows';
import { placeOf } from '../../place';
import { caseGroup, casesBeside, resolveSource, type CasesFile } from './cases';
import type { Flavor, Inputs } from './flavor';
import { Samples, type SampleGroup } from './samples';

interface Source {
  readonly dataset: Dataset;
  readonly group: SampleGroup;
}

const sourceRow = defineEntity('source', new Map());

export const transform: Flavor = {
  name: 'transform',
  use: 'value',
  words: {
    verb: 'transforms',
    success: 'gives a valid result',
    nextGood: 'next',
    nextBad: 'next failure',
  },
  variables: [
    {
      name: 'SRC',
      doc: 'The data to transform.',
      entity: sourceRow,
      async data(reader, path) {
        const { source } = await sourceOf(reader, await casesBeside(reader, path, 'transform'));
        return (source ?? (await reader.get(builtInSource, ''))).dataset;
      },
    },
  ],
  async inputs(reader, path): Promise<Inputs> {
    const cases = await casesBeside(reader, path, 'transform');
    const { source: named, fault } = await sourceOf(reader, cases);
    const hasCases = !!cases && cases.cases.length > 0;
    const source = named ?? (hasCases || fault ? undefined : await reader.get(builtInSource, ''));
    const labels = [
      ...(hasCases ? [basename(cases.source.path)] : []),
      ...(source ? [source.dataset.label] : []),
    ];
    return {
      rows: new Samples([caseGroup(cases), ...(source ? [source.group] : [])]),
      noun: 'input',
      dataLabel: listOf(labels, 'and'),
      builtInLabel: source?.dataset.isBuiltIn ? 'built-in samples' : undefined,
      hasErrors: !!fault || !!source?.dataset.hasErrors,
      notices: [...(fault ? [fault] : []), ...(source?.dataset.notices ?? [])],
    };
  },
};

/** By the path of the data file or definition. */
export const sourceFile = new Query(async (reader, path): Promise<Source> => {
  const kindName = await reader.get(kindNameOf, path);
  if (kindName === 'definition') return asSource(await rowsOfDefinition(reader, path));
  const entity = [customer, event].find(({ noun }) => kindName === `${noun}s`) ?? sourceRow;
  return asSource(
    await datasetOf([await reader.get(entity.file, path)], await projectOf(reader, path), reader),
  );
});

const builtInSource = new Query(async (reader) =>
  asSource(await builtInDataset(sampleSources, 'input', reader)),
);

async function sourceOf(
  reader: Reader,
  cases: CasesFile | undefined,
): Promise<{ source?: Source; fault?: Notice }> {
  if (!cases) return {};
  const faultAt = (span: Span, message: string): { fault: Notice } => ({
    fault: {
      type: 'notice',
      tone: 'bad',
      text: `${basename(cases.source.path)}: ${message}`,
      place: placeOf(cases.source, span),
    },
  });
  if (cases.error) return faultAt(cases.error.span, cases.error.message);
  if (!cases.sourceName) return {};
  const resolved = await resolveSource(reader, cases.source.path, cases.sourceName.value);
  return 'fault' in resolved
    ? faultAt(cases.sourceName, resolved.fault)
    : { source: await reader.get(sourceFile, resolved.path) };
}

function asSource(dataset: Dataset): Source {
  const { rows } = dataset;
  const group: SampleGroup = {
    name: 'row',
    contexts: rows.map((row) => ({ SRC: row })),
    labelOf: (index) => rows[index] && sourceLabel(rows[index]),
    placeOf: (index) => dataset.placeOf(index),
  };
  return { dataset, group };
}
