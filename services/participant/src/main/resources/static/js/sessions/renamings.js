// Pairs of this site's name for something and the federation's.

import { h, slot } from '../ui/dom.js';
import { button, field, fields } from '../ui/forms.js';

export function renamings(group, noun) {
  const pair = () =>
    fields(
      field(`Our ${noun}`, h('input', { name: `${group}.ours` })),
      field(`The federation’s ${noun}`, h('input', { name: `${group}.theirs` })),
    );
  const pairs = slot(pair());
  return [
    pairs,
    h(
      'div.row',
      button(`Another ${noun}`, () => pairs.appendChild(pair()).querySelector('input').focus()),
    ),
  ];
}

/** The group's pairs in a form's data, as an object from our name to theirs. */
export function renamed(data, group) {
  const theirs = data.getAll(`${group}.theirs`);
  return Object.fromEntries(
    data
      .getAll(`${group}.ours`)
      .map((ours, i) => [ours, theirs[i]])
      .filter((pair) => pair.some(Boolean)),
  );
}
