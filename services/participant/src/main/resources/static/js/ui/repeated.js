// A group of fields that a form may have any number of times.

import { h, slot } from './dom.js';
import { button, fields } from './forms.js';

/**
 * `line` makes one group's fields from a value, which is undefined for an empty group. Gives the `element`, and `add`,
 * which puts a filled group first.
 */
export function repeated(verb, line, values = []) {
  const group = (value) => fields(line(value));
  const groups = slot(values.length ? values.map(group) : group());
  const another = button(verb, () => groups.appendChild(group()).querySelector('input, select').focus());
  return { element: [groups, h('div.row', another)], add: (value) => groups.prepend(group(value)) };
}

/** For each group in a form's data, the values of these fields. A group whose fields are all empty is left out. */
export function groupsIn(data, ...names) {
  const values = names.map((name) => data.getAll(name));
  return values[0].map((_, i) => values.map((ofField) => ofField[i])).filter((group) => group.some(Boolean));
}
