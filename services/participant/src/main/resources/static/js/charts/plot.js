// A line plot in SVG.

import { h, svg } from '../ui/dom.js';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [440, 250, 70, 418, 10, 206];
const MOST_DOTS = 40;

/**
 * An axis is `{title, ticks, label}`, and runs from its first tick to its last. A series is `{name, style, points}`,
 * with a style of first, second, third or guide, and `dotted` to mark its points. `summary` is for those who cannot see it.
 */
export function plot(summary, x, y, series) {
  const across = scale(x.ticks, LEFT, RIGHT);
  const up = scale(y.ticks, BOTTOM, TOP);
  const chart = svg(
    'svg.chart',
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': summary },
    y.ticks.map((tick) => [
      svg('line.grid', { x1: LEFT, x2: RIGHT, y1: up(tick), y2: up(tick) }),
      text(LEFT - 8, up(tick) + 4, 'end', y.label(tick)),
    ]),
    x.ticks.map((tick) => text(across(tick), BOTTOM + 18, 'middle', x.label(tick))),
    text((LEFT + RIGHT) / 2, HEIGHT - 6, 'middle', x.title),
    y.title && svg('g', { transform: 'rotate(-90)' }, text(-(TOP + BOTTOM) / 2, 14, 'middle', y.title)),
    series.map((one) =>
      line(
        one,
        one.points.map(([a, b]) => [across(a), up(b)]),
      ),
    ),
  );
  return h(
    'figure',
    chart,
    h(
      'figcaption.legend.row',
      series.map(({ name, style }) => h(`span.${style}`, name)),
    ),
  );
}

/** Whole ticks, evenly spaced at 1, 2 or 5 times a power of ten, that span the range in about five steps. */
export const wholeTicks = (low, high) => ticksOver(low, high, Math.max((high - low) / 6, 1));

/** The same in about four steps, which may be fractions. */
export const roundTicks = (low, high) => ticksOver(low, high, (high - low || Math.abs(high) || 1) / 5);

function ticksOver(low, high, least) {
  const step = [1, 2, 5, 10]
    .map((factor) => factor * 10 ** Math.floor(Math.log10(least)))
    .find((size) => size >= least);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(Math.ceil(high / step) - first, 1) + 1 }, (_, i) => (first + i) * step);
}

export const scale = (ticks, from, to) => (value) =>
  from + ((to - from) * (value - ticks[0])) / (ticks.at(-1) - ticks[0]);
const text = (x, y, anchor, content) => svg('text', { x, y, 'text-anchor': anchor }, content);

function line({ style, dotted }, points) {
  const dots =
    dotted && points.length <= MOST_DOTS && points.map(([cx, cy]) => svg(`circle.dot.${style}`, { cx, cy, r: 3 }));
  return [svg(`polyline.line.${style}`, { points: points.join(' ') }), dots];
}
