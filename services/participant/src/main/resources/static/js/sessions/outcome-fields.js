// The fields of a spec that say what is studied and how it is judged: the analysis, its label, and the rows held back.

import { h } from '../ui/dom.js';
import { checkbox, field, fields, givenIn, select } from '../ui/forms.js';
import { listText, parseList } from '../ui/lists.js';
import { ANALYSES, analysisOf, CLASSIFIERS, MODELS, onlyWith } from './analyses.js';

export const OUTCOME_FIELDS = ['analysis', 'label', 'time', 'exposure', 'positiveLabels', 'holdout', 'validation'];
const HOLDOUTS = [0, 0.1, 0.2, 0.3];

/** Gives the `element`, the controls of the `analysis` and the `label`, and `adapt`, which is told whether privacy is ticked. */
export function outcomeFields(start, columns) {
  const analysis = select(
    Object.entries(ANALYSES).map(([key, { label, name }]) => [key, `${label}: ${name}`]),
    { name: 'analysis' },
    analysisOf(start),
  );
  const label = columns.one('label', start.label, { required: true });
  const heldBack = holdoutSelect(start.holdout ?? 0);
  const bySite = checkbox('Also test each site on a model of the other sites’ rows', {
    name: 'validation',
    value: 'leave-one-site-out',
    checked: Boolean(start.validation),
  });
  const [gives, labelTitle] = [h('span'), h('span')];
  let wasPrivate = false;

  function adapt(privacyIsTicked) {
    gives.textContent = ANALYSES[analysis.value].gives;
    labelTitle.textContent = analysis.value === 'cox' ? 'Column of the event' : 'Column to predict';
    // A private session lets no exact figure leave, so it cannot be tested on held-back rows.
    const isPrivate = privacyIsTicked && CLASSIFIERS.includes(analysis.value);
    if (isPrivate !== wasPrivate) heldBack.value = isPrivate ? 0 : (start.holdout ?? 0);
    wasPrivate = heldBack.disabled = bySite.control.disabled = isPrivate;
  }

  const positive = (title, hint) =>
    field(title, h('input', { name: 'positiveLabels', value: listText(start.positiveLabels) }), hint);
  const element = [
    field('What is to be predicted', analysis, gives),
    fields(
      onlyWith(MODELS, field(labelTitle, label)),
      onlyWith(
        ['summary'],
        field('Also split by', columns.one('label', start.label), 'Optional. A column of up to 20 classes'),
      ),
      onlyWith(CLASSIFIERS, positive('Positive classes', 'Optional. They are set against all others')),
      onlyWith(
        ['cox'],
        field(
          'Column of the time',
          columns.one('time', start.time, { required: true }),
          'To the event, or to the end of follow-up',
        ),
        positive('Values that mean an event', 'Not needed for 0 and 1, or no and yes'),
      ),
      onlyWith(
        ['poisson'],
        field('Exposure', columns.one('exposure', start.exposure), 'Optional. The time or population at risk'),
      ),
      onlyWith(MODELS, field('Hold back for testing', heldBack)),
    ),
    onlyWith(MODELS, bySite),
  ];
  return { element, analysis, label, adapt };
}

function holdoutSelect(chosen) {
  const text = (share) => (share ? `${Number((100 * share).toPrecision(6))}% of rows` : 'None');
  const shares = [...new Set([...HOLDOUTS, chosen])].sort((a, b) => a - b);
  return select(
    shares.map((share) => [share, text(share)]),
    { name: 'holdout' },
    chosen,
  );
}

export function outcomeOf(data) {
  const given = givenIn(data);
  return {
    // The default stays unsaid, since a member of release 1 refuses the field.
    analysis: data.get('analysis') === 'svm' ? undefined : data.get('analysis'),
    label: given('label'),
    time: given('time'),
    exposure: given('exposure'),
    positiveLabels: given('positiveLabels', parseList),
    holdout: Number(data.get('holdout')) || undefined,
    validation: given('validation'),
  };
}
