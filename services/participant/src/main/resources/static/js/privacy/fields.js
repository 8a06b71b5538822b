// The part of the form for a new session that asks for differential privacy.

import { get, path } from '../api.js';
import { fill, h, slot } from '../ui/dom.js';
import { checkbox, field, fields } from '../ui/forms.js';
import { listText, parseList } from '../ui/lists.js';
import { failure, folded } from '../ui/parts.js';
import { budgetLeft } from './amounts.js';
import { ledgerOf } from './budgets.js';

const MOST_COLUMNS = 100;
const DEFAULTS = { epsilon: 1, delta: 1e-6 };

const number = (name, value, more) => h('input', { name, value, type: 'number', step: 'any', ...more });

/**
 * Gives the `element`, and `follow` and `omit`, which are told the chosen dataset and label.
 * `onToggle` is told whether privacy is on.
 */
export function privacyFields(start, onToggle) {
  const { epsilon, delta, classes, columns = [], highestIndex } = start ?? DEFAULTS;
  const toggle = checkbox('Train with differential privacy', {
    name: 'private',
    checked: Boolean(start),
    change: update,
  });
  const [budget, declared] = [slot(), slot()];
  const details = h(
    'fieldset.inset.stack',
    { 'aria-label': 'Differential privacy' },
    budget,
    fields(
      field(
        'ε (epsilon)',
        number('epsilon', epsilon, { min: 0.001, max: 100, required: true }),
        'Smaller is more private, and less accurate',
      ),
      field(
        'δ (delta)',
        number('delta', delta, { min: 1e-15, max: 0.01, required: true }),
        'Well below 1 over the number of rows',
      ),
    ),
    field(
      'Classes',
      h('input', { name: 'classes', value: listText(classes) }),
      'If they are public, list them, as in: no, yes',
    ),
    folded(
      'Declare public ranges and values',
      h(
        'small',
        'What you declare costs no budget and is not dropped. Take it from the codebook, not from the rows: every member reads it.',
      ),
      declared,
    ),
  );
  let followed;
  let controls = [];

  /** The label's values are declared as the classes. */
  const omit = (label) => controls.forEach(([column, control]) => (control.hidden = column === label));

  function update() {
    const isOn = toggle.control.checked;
    details.hidden = details.disabled = !isOn;
    onToggle(isOn);
  }

  async function follow(dataset) {
    followed = dataset;
    controls = declarations(dataset, columns, highestIndex);
    fill(
      declared,
      controls.map(([, control]) => control),
    );
    try {
      const [ledger, policy] = await Promise.all([ledgerOf(dataset.name), get(path`datasets/${dataset.name}/policy`)]);
      if (followed !== dataset) return;
      const { requirePrivacy, maxEpsilon } = policy.effective;
      const limit = maxEpsilon != null && ` One session may use ε = ${maxEpsilon} at most.`;
      fill(
        budget,
        h('p', budgetLeft(dataset.name, ledger.remaining), limit, requirePrivacy && ' Its policy requires privacy.'),
      );
      toggle.control.checked ||= requirePrivacy;
      update();
    } catch (error) {
      fill(budget, failure(error));
    }
  }

  update();
  const hint = h(
    'small',
    'Without it, files stay at their sites, but there is no guarantee for a row. It costs some accuracy, and part of the dataset’s budget.',
  );
  return { element: [h('div', toggle, hint), details], follow, omit };
}

/** Pairs of a column's name and its fields. A LIBSVM file lists only its label as a column, and has numbered features. */
function declarations(dataset, given, highestIndex) {
  if (dataset.columns.length <= 1)
    return [[null, field('Highest index', number('highestIndex', highestIndex, { step: 1, min: 1 }))]];
  const earlier = new Map(given.map((column) => [column.name, column]));
  return dataset.columns
    .filter(({ name }, i) => i < MOST_COLUMNS || earlier.has(name))
    .map(({ name, type }) => {
      const { min, max, levels } = earlier.get(name) ?? {};
      const isRange = !levels && (min != null || type === 'number');
      const control = isRange
        ? h(
            'div.pair',
            field(`Least ${name}`, number(`min:${name}`, min)),
            field(`Greatest ${name}`, number(`max:${name}`, max)),
          )
        : field(`Values of ${name}`, h('input', { name: `levels:${name}`, value: listText(levels) }));
      return [name, control];
    });
}

/** The spec's `privacy`, from the form's data. */
export function privacyOf(data) {
  if (!data.has('private')) return undefined;
  const numberIn = (name) => (data.get(name) ? Number(data.get(name)) : undefined);
  const orNothing = (list) => (list.length ? list : undefined);
  const isUsed = (name) => data.getAll('ticked').includes(name) === (data.get('use') === 'columns');
  const columns = [...data.keys()]
    .map((key) => /^(?:min|levels):(.*)/s.exec(key)?.[1])
    .filter((name) => name != null && name !== data.get('label') && isUsed(name))
    .map((name) => ({
      name,
      min: numberIn(`min:${name}`),
      max: numberIn(`max:${name}`),
      levels: orNothing(parseList(data.get(`levels:${name}`))),
    }))
    .filter(({ min, max, levels }) => min != null || max != null || levels);
  return {
    epsilon: numberIn('epsilon'),
    delta: numberIn('delta'),
    classes: orNothing(parseList(data.get('classes'))),
    columns: orNothing(columns),
    highestIndex: numberIn('highestIndex'),
  };
}
