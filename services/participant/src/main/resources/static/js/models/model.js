// One model: how good it is, what it weighs, and how to use it.

import { may, onlyFor } from '../account.js';
import { all, download, exchange, get, path, remove } from '../api.js';
import { bars } from '../charts/bars.js';
import { privacyBadge, privacyTile } from '../privacy/amounts.js';
import { analysisName } from '../sessions/analyses.js';
import { fill, go, h, slot } from '../ui/dom.js';
import { count, gap, plural } from '../ui/format.js';
import { button, field, guarded, select } from '../ui/forms.js';
import { card, columns, heading, tiles, warnings } from '../ui/parts.js';
import { coefficientCards, fitCard } from './coefficients.js';
import { judgement } from './judgement.js';
import { modelTitle, originBadge } from './list.js';
import { heldBackFigures, MEASURES, rangeText } from './measures.js';
import { predictionCard } from './predict.js';
import { validationCard } from './validation.js';

const FORMATS = { json: 'JSON', onnx: 'ONNX', liblinear: 'LIBLINEAR', card: 'Model card' };
const WEIGHTS_SHOWN = 12;
/** By analysis, the measures that head the page. */
const HEADLINES = {
  svm: ['accuracy', 'auc'],
  logistic: ['auc', 'accuracy'],
  linear: ['rSquared', 'rmse'],
  poisson: ['rmse', 'deviance'],
  cox: ['concordance'],
};

export async function modelPage({ id }) {
  const route = path`models/${id}`;
  const [model, datasets] = await Promise.all([get(`${route}/card`), all('datasets')]);
  const { provenance } = model;
  const hasClasses = model.classes.length > 0;
  const fit = model.fit && fitCard(model);
  const explanation = model.coefficients ? hasClasses && fit : model.largestWeights.length > 0 && weights(model);
  const session =
    model.origin !== 'IMPORTED' &&
    provenance &&
    h('a.button', { href: path`#/sessions/${provenance.session}` }, 'Its session');
  return [
    heading(
      modelTitle({ ...model, name: provenance?.spec.name }),
      [
        originBadge(model),
        privacyBadge(provenance?.spec.privacy?.epsilon),
        ` ${analysisName(model.analysis)}`,
        provenance && ` on the rows of ${provenance.members.join(', ')}`,
      ],
      session,
      may('analyst') && deletion(route),
    ),
    warnings(model.warnings),
    provenance && figures(model),
    model.coefficients && coefficientCards(route, model),
    judgement(route, model, datasets, fit),
    validationCard(provenance?.validation),
    columns(explanation, await predictionCard(route, model)),
    card(
      'Export',
      onlyFor('analyst', 'Exporting', () => exports(route, hasClasses)),
      h('p.muted', model.privacy),
      h('small', 'SHA-256 ', h('code', model.sha256)),
    ),
  ];
}

function figures(model) {
  const { analysis, classes, features, fit } = model;
  const { rows, gap: proven, rounds, converged, spec } = model.provenance;
  const classesTile = ['Classes', count(classes.length), classes.length <= 4 && classes.join(', ')];
  if (spec.privacy) {
    return tiles(privacyTile(spec.privacy), ['Features', count(features)], classesTile, [
      'Rounds',
      count(rounds),
      'as planned',
    ]);
  }
  return tiles(
    ...headlines(model),
    ['Training rows', count(fit?.rowsUsed ?? rows), plural(features, 'feature')],
    ...(classes.length ? [classesTile] : []),
    analysis === 'svm'
      ? ['Proven gap', gap(proven), `after ${plural(rounds, 'round')}`]
      : ['Rounds', count(rounds), converged ? 'converged' : 'not converged'],
  );
}

function headlines(model) {
  const heldBack = heldBackFigures(model);
  const measures = HEADLINES[model.analysis].map((wanted) => MEASURES.find(([, key]) => key === wanted));
  if (!heldBack) return [[measures[0][0], '–', 'no rows were held back']];
  return measures.map(([name, key, format]) => {
    const range = model.intervals.evaluation?.[key];
    return [
      name,
      format(heldBack[key]),
      [range && [rangeText(range, format), h('br')], `${count(heldBack.rows)} rows held back`],
    ];
  });
}

function weights({ largestWeights }) {
  const chart = slot();
  const choices = largestWeights.map(({ positive, negative }) => `${positive} against ${negative ?? 'the rest'}`);
  const classifier = select(choices, { change: draw });

  function draw() {
    const { positive, weights: largest } = largestWeights[classifier.selectedIndex];
    fill(
      chart,
      bars(
        largest
          .slice(0, WEIGHTS_SHOWN)
          .map(({ column, level, weight }) => [level == null ? column : `${column} = ${level}`, weight]),
      ),
      h('small', `A bar to the right speaks for ${positive}, and one to the left against it.`),
    );
  }

  draw();
  return card('Largest weights', choices.length > 1 && field('Classifier', classifier), chart);
}

function exports(route, hasClasses) {
  const outcome = slot();
  const save = (format) => async () => download(await exchange('GET', `${route}/export?format=${format}`));
  return [
    h(
      'p.muted',
      'JSON is for another participant, and ONNX for your own software. Every export is written to the audit log.',
    ),
    h(
      'div.row',
      Object.entries(FORMATS)
        .filter(([format]) => hasClasses || format !== 'liblinear')
        .map(([format, name]) => button(name, save(format), outcome)),
    ),
    outcome,
  ];
}

function deletion(route) {
  return guarded('Delete', 'Delete this model?', h('p', 'It is deleted at this site only.'), async () => {
    await remove(route);
    go('#/models');
  });
}
