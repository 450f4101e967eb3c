import type { JSX } from 'preact';
import type { Block, Notice, PreviewOptions, Steps, Summary, Values } from '../../protocol/preview';
import { Actions } from './actions';
import { ControlsView } from './controls';
import { DocumentView } from './document';
import { GraphView } from './graph';
import { OpenButton } from './open-button';
import { OverlapView } from './overlap';
import { TableView } from './table';

export function BlockView({
  block,
  options,
}: {
  block: Block;
  options: PreviewOptions;
}): JSX.Element {
  switch (block.type) {
    case 'summary':
      return <SummaryView {...block} />;
    case 'notice':
      return <NoticeView {...block} />;
    case 'steps':
      return <StepsView {...block} />;
    case 'values':
      return <ValuesView {...block} />;
    case 'graph':
      return <GraphView {...block} />;
    case 'overlap':
      return <OverlapView {...block} />;
    case 'document':
      return <DocumentView {...block} />;
    case 'controls':
      return <ControlsView block={block} options={options} />;
    case 'table':
      return <TableView table={block} options={options} />;
  }
}

export function NoticeView({ tone, text, place, actions }: Notice): JSX.Element {
  return (
    <div class={`notice ${tone}`}>
      <div>
        {text}
        <Actions kind="choices" actions={actions} />
      </div>
      {place && <OpenButton place={place} />}
    </div>
  );
}

function SummaryView({
  headline,
  startsWithName,
  detail,
  bar = [],
  actions,
  links,
}: Summary): JSX.Element {
  const segments = bar.filter(({ count }) => count > 0);
  const total = segments.reduce((sum, { count }) => sum + count, 0);
  return (
    <header class="summary">
      <Actions kind="actions" actions={actions} />
      <h1 aria-live="polite" class={startsWithName ? undefined : 'sentence'}>
        {headline}
      </h1>
      <div class="bar" aria-hidden="true" hidden={total === 0}>
        {segments.map(({ label, count, tone }) => (
          <span key={label} class={tone} style={{ flexGrow: count }} />
        ))}
      </div>
      <ul class="legend">
        {segments.map(({ label, count, tone }) => (
          <li key={label} class={tone}>
            {count.toLocaleString('en')} {label}{' '}
            <span class="muted">{percentage(count / total)}</span>
          </li>
        ))}
      </ul>
      <p class="muted">{detail}</p>
      <Actions kind="links" actions={links} />
    </header>
  );
}

function StepsView({ title, steps }: Steps): JSX.Element {
  return (
    <section>
      <h2>{title}</h2>
      <ul class="steps">
        {steps.map(({ mark, text, tone, place }, index) => (
          <li key={index}>
            <span class={`mark ${tone}`}>{mark}</span>
            <span>{text}</span>
            {place && <OpenButton place={place} />}
          </li>
        ))}
      </ul>
    </section>
  );
}

function ValuesView({ title, panes }: Values): JSX.Element {
  return (
    <section>
      <h2>{title}</h2>
      <div class="panes">
        {panes.map(({ title: caption, text, tone }, index) => (
          <figure key={index}>
            <figcaption>{caption}</figcaption>
            <pre class={tone} tabIndex={0}>
              {text}
            </pre>
          </figure>
        ))}
      </div>
    </section>
  );
}

/** Shows 0% and 100% only when they are exact. */
function percentage(share: number): string {
  if (share < 0.001) return '<0.1%';
  return share > 0.999 && share < 1 ? '>99.9%' : `${Math.round(share * 1000) / 10}%`;
}
