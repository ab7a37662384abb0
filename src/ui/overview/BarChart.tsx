import type { VNode } from 'preact';

export interface Bar {
  name: string;
  amount: number;
  /** The amount, for people. */
  figure: string;
  icon?: VNode;
  /** It is off the axis, and does not set the scale. */
  stray?: boolean;
  onClick: () => void;
}

/** Bars are buttons that carry their own figures, so a chart reads as a list without sight or a mouse. */
export function BarChart({ bars, layout }: { bars: Bar[]; layout: 'rows' | 'columns' }): VNode {
  const most = Math.max(1, ...bars.map(({ amount, stray }) => (stray ? 0 : amount)));
  return (
    <ul class={`plain-list chart-${layout}`}>
      {bars.map(({ name, amount, figure, icon, stray, onClick }) => (
        <li key={name} class={stray ? 'stray' : undefined}>
          <button type="button" title={`${name}: ${figure}`} onClick={onClick}>
            <span class="bar-name">
              {icon}
              <bdi class="truncate">{name}</bdi>
            </span>{' '}
            <span class="bar-track">
              {amount > 0 && <span style={{ '--share': `${100 * Math.min(1, amount / most)}%` }} />}
            </span>
            <span class="bar-figure">{figure}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
