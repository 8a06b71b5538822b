// The fields of a spec that most sessions leave alone. An empty one is left to the participant's default.

import { h } from '../ui/dom.js';
import { checkbox, field, fields, select } from '../ui/forms.js';
import { folded } from '../ui/parts.js';

export function moreSettings(methods, excluded) {
  return folded(
    'More settings',
    excluded,
    methodField(methods),
    fields(
      field(
        'C',
        h('input', { name: 'C', placeholder: '1' }),
        'Or several, as in 0.1, 1, 10, to choose by cross-validation',
      ),
      field(
        'Tolerance',
        h('input', { name: 'tolerance', type: 'number', step: 'any', min: 0, placeholder: '0.001' }),
        'The gap at which to stop',
      ),
      field('Most rounds', h('input', { name: 'maxRounds', type: 'number', min: 1 })),
    ),
    fields(
      field(
        'Boundary',
        select(
          [
            ['', 'Linear'],
            ['rbf', 'Curved (RBF kernel)'],
          ],
          { name: 'kernel' },
        ),
      ),
      field('Links', select([['', 'Every link that works'], 'complete', 'ring', 'line', 'star'], { name: 'topology' })),
      field(
        'If a member is lost',
        select(
          [
            ['', 'Wait, then fail'],
            ['continue', 'Wait, then go on'],
          ],
          { name: 'onMemberLoss' },
        ),
      ),
    ),
    checkbox('Give rare classes as much weight as common ones', { name: 'classWeight', value: 'balanced' }),
    checkbox('Give probabilities with each prediction', { name: 'probability' }),
    checkbox('Keep training as rows come and go', { name: 'online' }),
    field(
      'Other fields of the spec',
      h('textarea', { name: 'others', rows: 2, spellcheck: 'false' }),
      'As JSON, such as {"positiveLabels": ["yes"]}',
    ),
  );
}

function methodField(methods) {
  const method = select(
    methods.map(({ name, allowed }) => [name, allowed ? name : `${name} (against this site’s policy)`]),
    { name: 'algorithm' },
    'auto',
  );
  const summary = h('span');
  const describe = () => (summary.textContent = methods[method.selectedIndex].summary);
  method.addEventListener('change', describe);
  describe();
  return field('Method', method, summary);
}

/** Fields that are undefined do not reach the JSON. */
export function settingsOf(data) {
  const given = (name, read = String) => (data.get(name)?.trim() ? read(data.get(name)) : undefined);
  return {
    exclude: given('exclude', () => data.getAll('exclude')),
    algorithm: given('algorithm'),
    C: given('C', costs),
    tolerance: given('tolerance', Number),
    maxRounds: given('maxRounds', Number),
    kernel: given('kernel', (type) => ({ type })),
    topology: given('topology', (type) => ({ type })),
    onMemberLoss: given('onMemberLoss'),
    classWeight: given('classWeight'),
    probability: given('probability', Boolean),
    online: given('online', Boolean),
    ...given('others', otherFields),
  };
}

function costs(text) {
  const values = text.split(',').map(Number);
  if (!values.every((value) => value > 0 && Number.isFinite(value))) {
    throw new Error('C must be a number above 0, such as 0.5, or several with commas between them.');
  }
  return values.length === 1 ? values[0] : values;
}

function otherFields(text) {
  try {
    return JSON.parse(text.trim().startsWith('{') ? text : `{${text}}`);
  } catch (error) {
    throw new Error(`The other fields are not JSON. Mend or clear them. ${error.message}`);
  }
}
