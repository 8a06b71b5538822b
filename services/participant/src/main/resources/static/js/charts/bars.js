// Signed values as bars to the left and right of a middle line.

import { h } from '../ui/dom.js';
import { decimal } from '../ui/format.js';

/** From pairs of name and value. */
export function bars(pairs) {
  const longest = Math.max(...pairs.map(([, value]) => Math.abs(value))) || 1;
  return h(
    'div.bars',
    pairs.map(([name, value]) => {
      const bar = h(value < 0 ? 'span.second' : 'span.first');
      const width = (50 * Math.abs(value)) / longest;
      // The content policy forbids a style attribute, but not its properties.
      Object.assign(bar.style, { width: `${width}%`, marginLeft: `${value < 0 ? 50 - width : 50}%` });
      return [h('span.name', name), h('div.track', bar), h('span.number', decimal(value))];
    }),
  );
}
