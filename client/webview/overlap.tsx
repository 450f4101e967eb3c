// Two circles. What is proved decides how they lie, and the data gives the numbers.
import type { JSX } from 'preact';
import type { Overlap, Region } from '../../protocol/preview';

interface Layout {
  readonly circles: readonly (readonly [x: number, radius: number])[];
  readonly counts: Partial<Record<Region, number>>;
}

const [width, height] = [300, 124];

export function OverlapView({ title, names, counts, empty }: Overlap): JSX.Element {
  const layout = layoutFor(new Set(empty));
  const totals = [counts.onlyFirst + counts.both, counts.onlySecond + counts.both];
  const places = [
    [layout.counts.onlyFirst, counts.onlyFirst],
    [layout.counts.both, counts.both],
    [layout.counts.onlySecond, counts.onlySecond],
  ] as const;
  return (
    <section class="overlap">
      <h2>{title}</h2>
      <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
        {layout.circles.map(([x, radius], index) => (
          <circle key={index} class={`set-${index}`} cx={x} cy={height / 2} r={radius} />
        ))}
        {places.map(
          ([x, count], index) =>
            x !== undefined && (
              <text key={index} x={x} y={height / 2}>
                {count.toLocaleString('en')}
              </text>
            ),
        )}
      </svg>
      <ul class="legend">
        {names.map((name, index) => (
          <li key={index} class={`set-${index}`}>
            {name} <span class="muted">{totals[index]?.toLocaleString('en')}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}

function layoutFor(empty: ReadonlySet<Region>): Layout {
  if (empty.has('both')) {
    return {
      circles: [
        [85, 58],
        [215, 58],
      ],
      counts: { onlyFirst: 85, onlySecond: 215 },
    };
  }
  if (empty.has('onlyFirst') && empty.has('onlySecond')) {
    return {
      circles: [
        [150, 60],
        [150, 56],
      ],
      counts: { both: 150 },
    };
  }
  if (empty.has('onlyFirst')) {
    return {
      circles: [
        [125, 31],
        [150, 60],
      ],
      counts: { both: 125, onlySecond: 183 },
    };
  }
  if (empty.has('onlySecond')) {
    return {
      circles: [
        [150, 60],
        [175, 31],
      ],
      counts: { onlyFirst: 117, both: 175 },
    };
  }
  return {
    circles: [
      [118, 60],
      [182, 60],
    ],
    counts: { onlyFirst: 90, both: 150, onlySecond: 210 },
  };
}
