// The proposer's columns beside this site's, with the matches that the participant suggests.

import { h } from '../ui/dom.js';
import { holds, plural } from '../ui/format.js';
import { button } from '../ui/forms.js';
import { badge, folded, long, table } from '../ui/parts.js';

/** `accept` takes pairs of this site's name and the federation's. */
export function matching({ columns, proposerShown, onlyHere, suggested }, accept) {
  const suggestions = Object.entries(suggested);
  const typesDiffer = ({ type, ownType }) => [type, ownType].sort().join() === 'number,text';
  const needsLook = (column) => column.own == null || typesDiffer(column);
  const named = (name, type) => [h('span.name', name), type && h('small', holds(type))];

  function ours(column) {
    if (column.own != null)
      return [named(column.own, column.ownType), typesDiffer(column) && badge('warn', 'Other type')];
    const guess = suggestions.find(([, theirs]) => theirs === column.name);
    if (!guess) return badge('warn', 'Not here');
    const take = button('Accept', () => accept([guess]));
    take.ariaLabel = `Accept ${guess[0]} as ${column.name}`;
    return h('div.suggestion', h('span.name', `Is it ${guess[0]}?`), take);
  }

  const open = columns.filter(needsLook);
  const part = folded(
    open.length ? `Columns side by side: ${open.length} to look at` : 'Columns side by side',
    !proposerShown &&
      h('small', 'The proposer has not shown its columns, so these are only those that the terms name.'),
    long(
      'Columns side by side',
      table(
        [...open, ...columns.filter((column) => !needsLook(column))],
        ['The proposal’s', ({ name, type }) => named(name, type)],
        ['This site’s', ours],
      ),
    ),
    onlyHere.length > 0 && h('p.name', `${plural(onlyHere.length, 'column')} only here: ${onlyHere.join(', ')}.`),
    suggestions.length > 0 &&
      h(
        'small',
        'Suggestions are guesses from spelling, type and order. Accept only what you know to be the same thing.',
      ),
    suggestions.length > 1 &&
      h(
        'div.row',
        button(`Accept all ${suggestions.length}`, () => accept(suggestions)),
      ),
  );
  part.open = open.length + onlyHere.length > 0;
  return part;
}
