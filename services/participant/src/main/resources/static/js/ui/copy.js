// A text with a button that copies it.

import { h, slot } from './dom.js';
import { button } from './forms.js';

export function copyable(text, verb) {
  const [shown, outcome] = [h('pre', text), slot()];
  const press = button(verb, () => copy(shown), outcome);
  return [shown, h('div.row', press, outcome)];
}

/** Browsers offer the clipboard only over HTTPS and on localhost. */
async function copy(element) {
  try {
    await navigator.clipboard.writeText(element.textContent);
    return h('span.muted', { role: 'status' }, 'Copied.');
  } catch {
    getSelection().selectAllChildren(element);
    return h('span.muted', { role: 'status' }, 'It is selected: copy it with your keyboard.');
  }
}
