// The fields of a spec that most sessions leave alone. An empty one is left to the participant's default.

import { h } from '../ui/dom.js';
import { checkbox, field, fields, givenIn, select } from '../ui/forms.js';
import { folded } from '../ui/parts.js';
import { CLASSIFIERS, MODELS, onlyWith } from './analyses.js';

const BOUNDARIES = [
  ['', 'Linear'],
  ['rbf', 'Curved (RBF kernel)'],
];
const LINKS = [['', 'Every link that works'], 'complete', 'ring', 'line', 'star'];
const ON_LOSS = [
  ['', 'Wait, then fail'],
  ['continue', 'Wait, then go on'],
];

/** `start` holds the fields of a spec to begin with. Those that have no control go into the JSON at the end. */
export function moreSettings(methods, start) {
  const { algorithm, C, tolerance, maxRounds, onMemberLoss, classWeight, probability, online, ...others } = start;
  const kernel = takeType(others, 'kernel', BOUNDARIES);
  const topology = takeType(others, 'topology', LINKS);
  const json = Object.keys(others).length ? JSON.stringify(others) : null;
  const number = (name, value, more) => h('input', { name, value, type: 'number', ...more });
  return folded(
    'More settings',
    onlyWith(
      ['svm'],
      methodField(methods, algorithm ?? 'auto'),
      fields(
        field(
          'C',
          h('input', { name: 'C', value: [C ?? []].flat().join(', '), placeholder: '1' }),
          'Or several, as in 0.1, 1, 10, to choose by cross-validation',
        ),
        field('Boundary', select(BOUNDARIES, { name: 'kernel' }, kernel)),
      ),
    ),
    onlyWith(
      MODELS,
      fields(
        field(
          'Tolerance',
          number('tolerance', tolerance, { step: 'any', min: 0, placeholder: '0.001' }),
          'How close to the optimum to stop',
        ),
        field('Most rounds', number('maxRounds', maxRounds, { min: 1 })),
      ),
    ),
    fields(
      field('Links', select(LINKS, { name: 'topology' }, topology)),
      field('If a member is lost', select(ON_LOSS, { name: 'onMemberLoss' }, onMemberLoss)),
    ),
    onlyWith(
      CLASSIFIERS,
      checkbox('Give rare classes as much weight as common ones', {
        name: 'classWeight',
        value: 'balanced',
        checked: classWeight === 'balanced',
      }),
    ),
    onlyWith(
      ['svm'],
      checkbox('Give probabilities with each prediction', { name: 'probability', checked: probability }),
      checkbox('Keep training as rows come and go', { name: 'online', checked: online }),
    ),
    field(
      'Other fields of the spec',
      h('textarea', { name: 'others', rows: 3, spellcheck: 'false' }, json),
      'As JSON, such as {"classWeights": {"yes": 5}}. They win over the fields above',
    ),
  );
}

/** The type of a kernel or topology. It leaves `spec` only if one of the choices says all that there is to it. */
function takeType(spec, name, choices) {
  const { type, ...details } = spec[name] ?? {};
  if (Object.values(details).every((detail) => detail == null) && choices.some((choice) => [choice].flat()[0] === type))
    delete spec[name];
  return type;
}

function methodField(methods, chosen) {
  const method = select(
    methods.map(({ name, allowed }) => [name, allowed ? name : `${name} (against this site’s policy)`]),
    { name: 'algorithm' },
    chosen,
  );
  const summary = h('span');
  const describe = () => (summary.textContent = methods[method.selectedIndex].summary);
  method.addEventListener('change', describe);
  describe();
  return field('Method', method, summary);
}

/** Fields that are undefined do not reach the JSON. */
export function settingsOf(data) {
  const given = givenIn(data);
  return {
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
