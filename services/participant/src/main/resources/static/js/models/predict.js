// Predictions: for one row typed in, or for a file of them.

import { may, onlyFor } from '../account.js';
import { download, exchange, get, post } from '../api.js';
import { readOptions, readQuery } from '../datasets/read-options.js';
import { h } from '../ui/dom.js';
import { brief, decimal, percent } from '../ui/format.js';
import { field, fields, form, select } from '../ui/forms.js';
import { card, facts, folded, notice, warnings } from '../ui/parts.js';

/** Beyond these a field for each column helps nobody, and the whole model would be slow to fetch. */
const MOST_FEATURES = 5000;
const MOST_FIELDS = 60;
const MOST_SCORES = 10;

export async function predictionCard(route, { features }) {
  const model = may('analyst') && features <= MOST_FEATURES ? await get(route) : null;
  return card(
    'Try a row',
    onlyFor('analyst', 'Predicting', () => {
      const byColumn = model ? [...Map.groupBy(model.features, ({ column }) => column)] : [];
      if (!byColumn.length || byColumn.length > MOST_FIELDS) {
        return [
          h('p.muted', 'This model has too many columns to type in. Give it a file of one row or more.'),
          fileForm(route),
        ];
      }
      return [rowForm(route, model, byColumn), folded('Predict a whole file', fileForm(route))];
    }),
  );
}

function rowForm(route, model, byColumn) {
  const controls = byColumn.map(([, features]) => control(features));
  const content = [
    fields(byColumn.map(([column], i) => field(column, controls[i]))),
    h('small', 'In the data’s own units. An empty field counts as missing.'),
  ];
  return form('Predict', content, async () => {
    const row = Object.fromEntries(byColumn.map(([column], i) => [column, cell(controls[i])]));
    const answer = await post(`${route}/predict`, { rows: [row] });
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

function outcome({ classes, classifiers }, { label, scores, probabilities }) {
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
    .map((value, i) => [names[i], value])
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_SCORES);
  return notice('active', `Prediction: ${label}`, facts(ranked.map(([name, value]) => [name, format(value)])));
}

function fileForm(route) {
  const file = h('input', { type: 'file', required: true });
  return form('Download predictions', [field('File of rows', file), readOptions()], async (data) => {
    const response = await exchange('POST', `${route}/predict${readQuery(data)}`, file.files[0], {
      Accept: 'text/csv',
    });
    await download(response, 'predictions.csv');
    return warnings([response.headers.get('Entente-Warning')].filter(Boolean));
  });
}
