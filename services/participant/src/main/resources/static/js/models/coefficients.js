// A regression's coefficients, as a forest plot and as a table, and how it fits its training rows.

import { get } from '../api.js';
import { forest } from '../charts/forest.js';
import { ANALYSES } from '../sessions/analyses.js';
import { downloadCsv } from '../ui/csv.js';
import { fill, h, slot } from '../ui/dom.js';
import { count, decimal, figure } from '../ui/format.js';
import { button, field, select } from '../ui/forms.js';
import { card, facts, grid } from '../ui/parts.js';
import { rangeText } from './measures.js';

/** As many as a model's card has. */
const MOST_LISTED = 200;
const MOST_PLOTTED = 60;
const CSV_KEYS = 'outcome column level reference estimate standardError low high p ratio ratioLow ratioHigh'.split(' ');
const FIT = [
  ['Rows used', 'rowsUsed', count],
  ['Rows left out for a missing value', 'rowsLeftOut', count],
  ['Events', 'events', count],
  ['Residual degrees of freedom', 'residualDegrees', count],
  ['Log-likelihood', 'logLikelihood', decimal],
  ['Log-likelihood with no column', 'nullLogLikelihood', decimal],
  ['Deviance', 'deviance', figure],
  ['AIC', 'aic', figure],
  ['Residual standard error', 'sigma', figure],
  ['R²', 'rSquared', decimal],
  ['Concordance', 'concordance', decimal],
];

/** Three digits, and more for a ratio so close to 1 that they would hide on which side it lies. */
const short = (value) => figure(value, Math.abs(value - 1) < 0.0005 ? 6 : Math.abs(value - 1) < 0.05 ? 4 : 3);

export function coefficientCards(route, model) {
  const { ratio } = ANALYSES[model.analysis];
  const byOutcome = [...Map.groupBy(model.coefficients, ({ outcome }) => outcome)];
  const [plotted, listed, outcome] = [slot(), slot(), slot()];
  const chosen = select(
    byOutcome.map(([name]) => `${name} against the rest`),
    { change: draw },
  );

  function draw() {
    const coefficients = byOutcome[chosen.selectedIndex]?.[1] ?? [];
    fill(plotted, forestOf(coefficients, ratio));
    fill(listed, tableOf(coefficients, ratio));
  }

  const isCut = model.coefficients.length >= MOST_LISTED;
  const save = async () => downloadCsv('coefficients.csv', (isCut ? await get(route) : model).coefficients, CSV_KEYS);
  draw();
  return [
    card(
      ratio ? `${ratio}s` : 'Effects',
      byOutcome.length > 1 && h('div.short', field('Outcome', chosen)),
      plotted,
      h('small', reading(model)),
    ),
    card(
      'Coefficients',
      listed,
      isCut && h('small', `The page shows the first ${MOST_LISTED}. The CSV has all that the model lists.`),
      h('div.row', button('Download as CSV', save, outcome)),
      outcome,
    ),
  ];
}

function reading({ analysis, classes, coefficients, label, provenance }) {
  const subject = classes.length === 2 ? `The outcome is ${label} = ${classes[1]}. ` : '';
  const effect = `A number’s ${analysis === 'linear' ? 'effect' : 'ratio'} is for one unit of it, with the other columns held fixed. `;
  if (coefficients.some(({ low }) => low != null)) {
    return `${subject}${effect}The lines are 95% intervals${provenance?.spec.robust ? ', from robust standard errors' : ''}.`;
  }
  return `${subject}${effect}A fit with a ridge or with privacy has no intervals.`;
}

function termOf({ column, level, reference }) {
  if (column == null) return 'Intercept';
  return [
    level == null ? column : `${column} = ${level}`,
    reference != null && h('span.muted', ` against ${reference}`),
  ];
}

function forestOf(coefficients, ratioName) {
  const effects = coefficients.filter(({ column }) => column != null);
  if (!effects.length) return h('p.muted', 'The model has only an intercept.');
  const rows = effects.slice(0, MOST_PLOTTED).map((one) => {
    const [value, low, high] = ratioName ? [one.ratio, one.ratioLow, one.ratioHigh] : [one.estimate, one.low, one.high];
    const range = one.low != null && h('span.muted', ` (${rangeText({ low, high }, short)})`);
    return { ...one, name: termOf(one), text: [short(value), range] };
  });
  return [
    forest(ratioName ? `${ratioName}, on a log scale` : 'Change in the predicted number', rows, Boolean(ratioName)),
    effects.length > MOST_PLOTTED && h('small', `The plot has the first ${MOST_PLOTTED}.`),
  ];
}

function tableOf(coefficients, ratioName) {
  const inference = [
    ['Standard error', ({ standardError }) => figure(standardError)],
    ['95% interval', (one) => (one.low == null ? '–' : rangeText(one, figure))],
    ['p', ({ p }) => (p != null && p < 0.001 ? '< 0.001' : decimal(p))],
  ];
  return grid(
    'Coefficients',
    coefficients,
    ['Term', termOf],
    ['Estimate', ({ estimate }) => figure(estimate)],
    ...(coefficients.some(({ low }) => low != null) ? inference : []),
    ...(ratioName ? [[ratioName, ({ column, ratio }) => figure(column == null ? null : ratio)]] : []),
  );
}

/** Nothing for a private fit, which has no exact figures. */
export function fitCard({ fit }) {
  const known = FIT.filter(([, key]) => fit[key] != null);
  return (
    known.length > 0 &&
    card(
      'Fit to the training rows',
      h('div.figures', facts(known.map(([name, key, format]) => [name, format(fit[key])]))),
    )
  );
}
