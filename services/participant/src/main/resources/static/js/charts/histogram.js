// The federation's histogram of one column, with the outline of this site's over it.

import { svg } from '../ui/dom.js';
import { count, figure } from '../ui/format.js';
import { roundTicks, scale } from './plot.js';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [280, 130, 20, 260, 6, 106];

/** The two have different bins and numbers of rows, so an area, not a height, is a share of the rows. */
export function histogram(name, pooledBins, ownBins) {
  const [pooled, own] = [pooledBins, ownBins].map(densities);
  const both = [...pooled, ...own];
  const [low, high] = [Math.min(...both.map(({ left }) => left)), Math.max(...both.map(({ right }) => right))];
  const across = scale([low, high], LEFT, RIGHT);
  const up = scale([0, Math.max(...both.map(({ density }) => density))], BOTTOM, TOP);
  const bar = (bin) =>
    svg(
      bin.from == null || bin.to == null ? 'rect.bin.open' : 'rect.bin',
      {
        x: across(bin.left),
        y: up(bin.density),
        width: across(bin.right) - across(bin.left),
        height: BOTTOM - up(bin.density),
      },
      svg('title', binText(bin)),
    );
  const outline = own.flatMap(({ left, right, density }, i) => [
    ...(own[i - 1]?.right === left ? [] : [[left, 0]]),
    [left, density],
    [right, density],
    ...(own[i + 1]?.left === right ? [] : [[right, 0]]),
  ]);
  return svg(
    'svg.chart.histogram',
    {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: 'img',
      'aria-label': `Rows by ${name}. ${pooled.map(binText).join('; ')}`,
    },
    pooled.map(bar),
    svg('polyline.line.second', { points: outline.map(([x, y]) => [across(x), up(y)]).join(' ') }),
    svg('line.edge', { x1: LEFT, x2: RIGHT, y1: BOTTOM, y2: BOTTOM }),
    roundTicks(low, high)
      .filter((tick) => tick >= low && tick <= high)
      .map((tick) => svg('text', { x: across(tick), y: BOTTOM + 17, 'text-anchor': 'middle' }, figure(tick))),
  );
}

/** A lone bin that is open at both ends has no place on an axis. */
export const canBeDrawn = (bins) => bins.some(({ from, to }) => from != null || to != null);

/** An open bin is drawn as wide as the widest closed one, since its true end is withheld. */
function densities(bins) {
  if (!canBeDrawn(bins)) return [];
  const rows = bins.reduce((sum, bin) => sum + bin.count, 0);
  const widths = bins.filter(({ from, to }) => from != null && to != null).map(({ from, to }) => to - from);
  const open = Math.max(0, ...widths) || Math.abs(bins.at(-1).from - bins[0].to) / 4 || 1;
  return bins.map((bin) => {
    const [left, right] = [bin.from ?? bin.to - open, bin.to ?? bin.from + open];
    return { ...bin, left, right, density: bin.count / rows / (right - left) };
  });
}

function binText({ from, to, count: rows }) {
  const range =
    from == null ? `Below ${figure(to)}` : to == null ? `From ${figure(from)}` : `${figure(from)} to ${figure(to)}`;
  return `${range}: ${count(rows)}`;
}
