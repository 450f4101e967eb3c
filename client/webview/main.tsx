import { render, type JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PanelContent, ToPanel } from '../../protocol/panel';
import { BlockView, NoticeView } from './blocks';
import { remember, send } from './host';
import { PreviewedName } from './open-button';

function Panel(): JSX.Element {
  const [shown, setShown] = useState<{ content?: PanelContent }>();
  const [isBusy, setBusy] = useState(false);

  useEffect(() => {
    window.addEventListener('message', ({ data }: MessageEvent<ToPanel>) => {
      setBusy(data.type === 'busy');
      if (data.type !== 'show') return;
      setShown(data);
      if (data.content) remember(data.content);
    });
    send({ type: 'ready' });
  }, []);

  return (
    <main aria-busy={isBusy}>
      {isBusy && <div class="progress" role="progressbar" aria-label="Working" />}
      {shown?.content ? (
        <Content key={shown.content.uri} {...shown.content} />
      ) : (
        shown && <Welcome />
      )}
    </main>
  );
}

function Content({ preview, lastGood, options }: PanelContent): JSX.Element {
  const { failure } = preview;
  const seen = new Map<string, number>();
  // A block keeps its key while notices come and go above it, and so keeps the focus.
  const keyOf = (name: string): string => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return `${name} ${count}`;
  };
  return (
    <PreviewedName.Provider value={preview.title}>
      {failure && (
        <div class="failure" role="alert">
          <NoticeView {...failure} />
          <p class="muted">
            {lastGood
              ? 'Showing the last result until this is fixed.'
              : 'The preview appears once this is fixed.'}
          </p>
        </div>
      )}
      <div class={lastGood ? 'blocks stale' : 'blocks'} inert={!!lastGood}>
        {(lastGood ?? preview).blocks.map((block) => (
          <BlockView
            key={keyOf(block.type === 'table' && block.browsing ? 'browsed' : block.type)}
            block={block}
            options={options}
          />
        ))}
      </div>
    </PreviewedName.Provider>
  );
}

function Welcome(): JSX.Element {
  return (
    <div class="welcome">
      <h1>Nothing to preview yet</h1>
      <p>
        Open a file named like <code>vip.filter.json</code> or <code>price.override.json</code>.
        This panel follows it as you type.
      </p>
    </div>
  );
}

const root = document.getElementById('root');
if (root) render(<Panel />, root);
