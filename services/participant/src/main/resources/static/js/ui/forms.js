// Fields, and forms and buttons that show when they are busy and why they failed.

import { fill, h, slot } from './dom.js';
import { failure } from './parts.js';

let fieldsMade = 0;

export function field(label, control, hint) {
  control.id = `field-${++fieldsMade}`;
  if (hint) control.setAttribute('aria-describedby', `${control.id}-hint`);
  return h(
    'div.field',
    h('label', { for: control.id }, label),
    control,
    hint && h('small', { id: `${control.id}-hint` }, hint),
  );
}

export const fields = (...several) => h('div.fields', several);

/** Each choice is a value, or a pair of value and text. */
export function options(choices, chosen) {
  const pairs = choices.map((choice) => (Array.isArray(choice) ? choice : [choice, choice]));
  return pairs.map(([value, text]) => h('option', { value, selected: value === chosen }, text));
}

export const select = (choices, attributes = {}, chosen) => h('select', attributes, options(choices, chosen));

export function checkbox(text, attributes) {
  return h('label.choice', h('input', { type: 'checkbox', ...attributes }), h('span.name', text));
}

/** A group whose ticked values are the form's `getAll(name)`. */
export function checkboxes(legend, name, values, ticked = [], hint) {
  const boxes = values.map((value) => checkbox(value, { name, value, checked: ticked.includes(value) }));
  return h('fieldset', h('legend', legend), h('div.choices', boxes), hint && h('small', hint));
}

/** A function that reads a field of the form's data, and gives undefined for one that is empty or absent. */
export const givenIn =
  (data) =>
  (name, read = String) =>
    data.get(name)?.trim() ? read(data.get(name)) : undefined;

/** `submit` takes the FormData. What it returns is shown below the button, as is what it throws. */
export function form(verb, content, submit, ...otherButtons) {
  const outcome = slot();
  const element = h('form.stack', content, h('div.row', h('button.primary', verb), otherButtons), outcome);
  element.addEventListener('submit', (event) => {
    event.preventDefault();
    attempt(element, outcome, () => submit(new FormData(element)));
  });
  return element;
}

/** The same for one button, whose outcome is shown in the slot given. */
export function button(text, act, outcome = slot()) {
  const element = h('button', { type: 'button', click: () => attempt(element, outcome, act) }, text);
  return element;
}

/** A button for what cannot be undone. A dialog asks first, and stays open if `act` fails. */
export function guarded(verb, question, consequence, act) {
  return h('button.danger', { type: 'button', click: () => ask(verb, question, consequence, act) }, verb);
}

export function ask(verb, question, consequence, act) {
  const back = h('button', { type: 'button', autofocus: true, click: () => dialog.close() }, 'Go back');
  const confirm = form(
    verb,
    [h('h2', question), consequence],
    async (data) => {
      await act(data);
      dialog.close();
    },
    back,
  );
  const dialog = h('dialog', { 'aria-label': question, close: () => dialog.remove() }, confirm);
  document.body.append(dialog);
  dialog.showModal();
}

/** Busy, not disabled: a disabled control would lose the keyboard's focus. */
async function attempt(control, outcome, act) {
  if (control.ariaBusy === 'true') return;
  control.ariaBusy = 'true';
  const slow = setTimeout(() => fill(outcome, h('p.muted', { role: 'status' }, 'Working…')), 500);
  try {
    fill(outcome, await act());
  } catch (error) {
    fill(outcome, failure(error));
  } finally {
    clearTimeout(slow);
    control.ariaBusy = 'false';
  }
}
