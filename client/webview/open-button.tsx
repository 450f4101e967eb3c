import type { JSX } from 'preact';
import type { Place } from '../../protocol/place';
import { send } from './host';

export function OpenButton({ place, tabIndex }: { place: Place; tabIndex?: number }): JSX.Element {
  const line = place.start.line + 1;
  const label = `Open ${place.path.split(/[\\/]/).at(-1) ?? ''} at line ${line}`;
  const open = (event: Event): void => {
    event.stopPropagation();
    send({ type: 'open', place });
  };
  return (
    <button class="open" title={label} aria-label={label} tabIndex={tabIndex} onClick={open}>
      line {line}
    </button>
  );
}
