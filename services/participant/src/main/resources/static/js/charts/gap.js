// The proven distance to the optimum by round, on a log scale.

import { h } from '../ui/dom.js';
import { count, gap } from '../ui/format.js';
import { plot, wholeTicks } from './plot.js';

const MOST_POINTS = 600;
/** A log scale has no place for a gap of zero. */
const FLOOR = 1e-12;

export function gapChart(rounds, tolerance, hasEnded) {
  const proven = rounds.filter((round) => round.gap != null);
  if (!proven.length) {
    return h(
      'div.empty',
      h(
        'p',
        hasEnded
          ? 'No round of this session proved a gap.'
          : 'The curve begins with the first round that proves a gap.',
      ),
    );
  }
  const stride = Math.ceil(proven.length / MOST_POINTS);
  const power = (value) => Math.log10(Math.max(value, FLOOR));
  // Restarts, folds and new rows repeat a round's number, so the axis counts the rounds that were run.
  const points = proven
    .filter((_, i) => (proven.length - 1 - i) % stride === 0)
    .map((round) => [round.sequence, power(round.gap)]);
  const powers = [power(tolerance), ...points.map(([, height]) => height)];
  const x = { title: 'Rounds run', ticks: wholeTicks(0, rounds.at(-1).sequence), label: count };
  const y = { ticks: wholeTicks(Math.min(...powers), Math.max(...powers)), label: powerLabel };
  const target = [0, x.ticks.at(-1)].map((round) => [round, power(tolerance)]);
  return plot(`The gap by round, now ${gap(proven.at(-1).gap)}`, x, y, [
    { name: 'Proven gap, log scale', style: 'first', points, dotted: true },
    { name: `Target, ${gap(tolerance)}`, style: 'guide', points: target },
  ]);
}

function powerLabel(power) {
  const ofPercent = `1e${power + 2}`;
  return `${Math.abs(power + 2) > 4 ? ofPercent : Number(ofPercent)}%`;
}
