// A regression's loss by round. It proves no gap, so this shows its progress.

import { h } from '../ui/dom.js';
import { count, figure } from '../ui/format.js';
import { plot, roundTicks, wholeTicks } from './plot.js';

const MOST_POINTS = 600;

export function objectiveChart(rounds, hasEnded) {
  const points = rounds
    .filter(({ objective }) => objective != null)
    .slice(-MOST_POINTS)
    .map(({ sequence, objective }) => [sequence, objective]);
  if (!points.length) {
    return h(
      'div.empty',
      h('p', hasEnded ? 'No round of this session ended.' : 'The curve begins with the first round.'),
    );
  }
  const losses = points.map(([, loss]) => loss);
  return plot(
    `The loss by round, now ${figure(losses.at(-1))}`,
    { title: 'Rounds run', ticks: wholeTicks(points[0][0] - 1, points.at(-1)[0]), label: count },
    { ticks: roundTicks(Math.min(...losses), Math.max(...losses)), label: figure },
    [{ name: 'Loss. It starts anew with each fit', style: 'first', points, dotted: true }],
  );
}
