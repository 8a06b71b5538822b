// A forest plot: each estimate as a dot, with its interval as a line through it.

import { h } from '../ui/dom.js';
import { figure } from '../ui/format.js';
import { roundTicks, wholeTicks } from './plot.js';

/** A row is `{name, estimate, low, high, text}`. With `asRatios`, the axis shows the exponentials, on a log scale. */
export function forest(title, rows, asRatios) {
  const values = [0, ...rows.flatMap(({ estimate, low, high }) => [estimate, low ?? estimate, high ?? estimate])];
  const ticks = (asRatios ? ratioTicks : roundTicks)(Math.min(...values), Math.max(...values));
  const place = (value) => (100 * (value - ticks[0])) / (ticks.at(-1) - ticks[0]);

  function at(element, from, to) {
    // The content policy forbids a style attribute, but not its properties.
    element.style.left = `${place(from)}%`;
    if (to != null) element.style.width = `${place(to) - place(from)}%`;
    return element;
  }

  const line = ({ name, estimate, low, high, text }) => [
    h('span.name', name),
    h(
      'div.range',
      at(h('span.no-effect'), 0),
      low != null && at(h('span.interval'), low, high),
      at(h('span.estimate'), estimate),
    ),
    h('span.number', text),
  ];
  const labels = ticks.map((tick) => at(h('span', figure(asRatios ? Math.exp(tick) : tick, 3)), tick));
  return h(
    'figure',
    h('div.forest', rows.map(line), h('div.axis', { 'aria-hidden': 'true' }, labels)),
    h('figcaption.legend.row', title),
  );
}

/** Logarithms of round ratios: powers of ten for a wide range, of two for a middling one, and decimals close to 1. */
function ratioTicks(low, high) {
  if (high - low < Math.LN2) return roundTicks(Math.exp(low), Math.exp(high)).map(Math.log);
  const base = high - low > 5 * Math.LN2 ? Math.LN10 : Math.LN2;
  return wholeTicks(low / base, high / base).map((power) => power * base);
}
