// Predictions: for one row typed in, or for a file of them.

import { may, onlyFor } from '../account.js';
import { download, exchange, get, post } from '../api.js';
import { readOptions, readQuery } from '../datasets/read-options.js';
import { h } from '../ui/dom.js';
import { brief, decimal, figure, percent } from '../ui/format.js';
import { field, fields, form, givenIn, select } from '../ui/forms.js';
import { card, facts, folded, notice, warnings } from '../ui/parts.js';

/** Beyond these a field for each column helps nobody, and the whole model would be slow to fetch. */
const MOST_FEATURES = 5000;
const MOST_FIELDS = 60;
const MOST_SCORES = 10;
const VALUES = {
  linear: 'The expected value.',
  poisson: 'The expected count.',
  cox: 'The hazard, relative to a row with mean numbers and reference values at the same site.',
};

export async function predictionCard(route, { features, classes, analysis, provenance }) {
  const model = may('analyst') && features <= MOST_FEATURES ? await get(route) : null;
  const hasProbabilities = analysis === 'logistic' || provenance?.spec.probability || model?.classifiers[0].platt;
  const threshold = () => (classes.length === 2 && hasProbabilities ? thresholdField(classes[1]) : null);
  return card(
    'Try a row',
    onlyFor('analyst', 'Predicting', () => {
      const byColumn = model ? inputsOf(model) : [];
      if (!byColumn.length || byColumn.length > MOST_FIELDS) {
        return [
          h('p.muted', 'This model has too many columns to type in. Give it a file of one row or more.'),
          fileForm(route, threshold()),
        ];
      }
      return [
        rowForm(route, model, byColumn, threshold()),
        folded('Predict a whole file', fileForm(route, threshold())),
      ];
    }),
  );
}

/** Pairs of a column and its features. An exposure has no weight, but can be given. */
function inputsOf({ features, provenance }) {
  const exposure = provenance?.spec.exposure ? [{ column: provenance.spec.exposure }] : [];
  return [...Map.groupBy([...features, ...exposure], ({ column }) => column)];
}

function thresholdField(positive) {
  const control = h('input', { name: 'threshold', type: 'number', min: 0, max: 1, step: 'any' });
  return field(
    'Threshold',
    control,
    `Optional. The probability, from 0 to 1, from which the prediction is ${positive}`,
  );
}

/** The route, with the reading options, the threshold and the column of ids that the form's data gives. */
function predictRoute(route, data) {
  const query = new URLSearchParams(readQuery(data));
  ['threshold', 'id'].filter((name) => givenIn(data)(name)).forEach((name) => query.set(name, data.get(name)));
  return `${route}/predict?${query}`;
}

function rowForm(route, model, byColumn, threshold) {
  const controls = byColumn.map(([, features]) => control(features));
  const content = [
    fields(byColumn.map(([column], i) => field(column, controls[i]))),
    h('small', 'In the data’s own units. An empty field counts as missing.'),
    threshold,
  ];
  return form('Predict', content, async (data) => {
    const row = Object.fromEntries(byColumn.map(([column], i) => [column, cell(controls[i])]));
    const answer = await post(predictRoute(route, data), { rows: [row] });
    return [outcome(model, answer.predictions[0]), warnings(answer.warnings)];
  });
}

function control(features) {
  const [{ level, mean }] = features;
  if (level != null) return select([['', 'Unknown'], ...features.map((feature) => feature.level)]);
  return h('input', { autocomplete: 'off', placeholder: mean ? `mean ${brief(mean)}` : null });
}

/** What is not plainly a number, such as a date, is left to the participant's reader. */
function cell({ tagName, value }) {
  if (!value.trim()) return null;
  return tagName === 'INPUT' && Number.isFinite(Number(value)) ? Number(value) : value;
}

function outcome({ analysis, classes, classifiers }, { label, value, scores, probabilities }) {
  if (!classes.length) return notice('active', `Prediction: ${figure(value)}`, VALUES[analysis]);
  const [names, values, format] = probabilities
    ? [classes, probabilities, percent]
    : [
        classifiers.map(
          ({ positive, negative }) => `Score for ${positive}${negative == null ? '' : ` against ${negative}`}`,
        ),
        scores,
        decimal,
      ];
  const ranked = values
    .map((one, i) => [names[i], one])
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_SCORES);
  return notice('active', `Prediction: ${label}`, facts(ranked.map(([name, one]) => [name, format(one)])));
}

function fileForm(route, threshold) {
  const file = h('input', { type: 'file', required: true });
  const id = field(
    'Column to carry through',
    h('input', { name: 'id' }),
    'Optional. It is copied to each prediction, such as a record number',
  );
  return form(
    'Download predictions',
    [field('File of rows', file), fields(id, threshold), readOptions()],
    async (data) => {
      const response = await exchange('POST', predictRoute(route, data), file.files[0], {
        Accept: 'text/csv',
      });
      await download(response, 'predictions.csv');
      // The browser joins the headers with commas, and each ends a sentence.
      return warnings(response.headers.get('Entente-Warning')?.split(/(?<=[.?]), /));
    },
  );
}
