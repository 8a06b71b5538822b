// Pairs of this site's name for something and the federation's.

import { h } from '../ui/dom.js';
import { field } from '../ui/forms.js';
import { groupsIn, repeated } from '../ui/repeated.js';

export function renamings(group, noun) {
  return repeated(`Another ${noun}`, ([ours, theirs] = []) => [
    field(`Our ${noun}`, h('input', { name: `${group}.ours`, value: ours })),
    field(`The federation’s ${noun}`, h('input', { name: `${group}.theirs`, value: theirs })),
  ]);
}

/** The group's pairs in a form's data, each of our name and theirs. */
export const renamed = (data, group) => groupsIn(data, `${group}.ours`, `${group}.theirs`);
