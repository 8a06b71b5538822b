// The joint model against the one that this site would have trained alone: figures, ROC curves and confusion.

import { may } from '../account.js';
import { post } from '../api.js';
import { plot } from '../charts/plot.js';
import { fill, h, slot } from '../ui/dom.js';
import { decimal, percent, plural } from '../ui/format.js';
import { field, form, select } from '../ui/forms.js';
import { card, columns, folded, table } from '../ui/parts.js';
import { confusion } from './confusion.js';

export const MEASURES = [
  ['Accuracy', 'accuracy', percent],
  ['Balanced accuracy', 'balancedAccuracy', percent],
  ['Precision', 'precision', percent],
  ['Recall', 'recall', percent],
  ['Area under ROC', 'auc', decimal],
];
const MOST_NAMED = 3;
const SHARES = { ticks: [0, 0.25, 0.5, 0.75, 1], label: (share) => `${100 * share}%` };

export function judgement(route, { origin, local, provenance, intervals }, datasets) {
  const [figures, curves, matrix] = [slot(), slot(), slot()];
  const ownName = origin === 'SESSION' ? 'Together' : 'This model';

  /** Each contender is `{name, style, metrics, ranges}`; those without metrics are left out. */
  function show(caption, ...contenders) {
    const judged = contenders.filter(({ metrics }) => metrics);
    if (!judged.length) {
      fill(
        figures,
        h(
          'p.muted',
          provenance?.spec.privacy
            ? 'A private session holds back no rows. '
            : 'No rows were held back to judge this model. ',
          'An analyst can test it on a dataset that it was not trained on.',
        ),
      );
      fill(curves, h('p.muted', 'The curve appears once the model has been tested.'));
      return;
    }
    fill(
      figures,
      table(
        MEASURES,
        ['Measure', ([name]) => name],
        ...judged.map(({ name, metrics, ranges }) => [
          name,
          ([, key, format]) => [format(metrics[key]), interval(ranges?.[key], format)],
          'number',
        ]),
      ),
      h('small', caption, ' The ranges are 95% intervals.'),
    );
    fill(curves, roc(judged));
    fill(matrix, card('Confusion matrix', confusion(judged)));
  }

  const pair = (together, alone, togetherRanges, aloneRanges) => [
    { name: ownName, style: 'first', metrics: together, ranges: togetherRanges },
    { name: 'Alone', style: 'second', metrics: alone, ranges: aloneRanges },
  ];
  const everywhere = {
    name: 'All sites’ rows',
    style: 'third',
    metrics: provenance?.evaluation,
    ranges: intervals.evaluation,
  };
  const here = pair(local?.together, local?.alone, intervals.together, intervals.alone);
  show(caption(local, everywhere.metrics), ...here, everywhere);

  const test = form(
    'Test',
    field(
      'Dataset',
      select(
        datasets.map(({ name }) => name),
        { name: 'dataset' },
      ),
      'Rows that it was trained on flatter it.',
    ),
    async (data) => {
      const dataset = data.get('dataset');
      const { metrics, alone, intervals: ranges } = await post(`${route}/evaluate`, { dataset });
      show(`On ${plural(metrics.rows, 'row')} of ${dataset}.`, ...pair(metrics, alone, ranges.metrics, ranges.alone));
    },
  );
  const overview = columns(
    card(
      origin === 'SESSION' ? 'Together against alone' : 'How well it predicts',
      figures,
      may('analyst') && datasets.length > 0 && folded('Test on another dataset', test),
    ),
    card('ROC curve', curves),
  );
  return [overview, matrix];
}

function interval(range, format) {
  // Two short lines, so that the table still fits a phone.
  return range && [`${format(range.low)} to`, format(range.high)].map((line) => h('div', h('small', line)));
}

function caption(local, everywhere) {
  const absent = local?.together?.perClass.filter(({ rows }) => !rows).map(({ label }) => label) ?? [];
  return [
    local?.together &&
      `Together and alone are judged on this site’s ${plural(local.together.rows, 'held-back row')}, which favours the model that saw only this site. `,
    absent.length > 0 && h('strong', `They include no ${absent.slice(0, MOST_NAMED).join(' and no ')}. `),
    everywhere && 'The last column is the joint model on every member’s held-back rows.',
  ];
}

function roc(judged) {
  const curveOf = (metrics, name) => metrics.roc.find(({ positive, auc }) => positive === name && auc != null);
  const classes = [
    ...new Set(
      judged.flatMap(({ metrics }) => metrics.roc.filter(({ auc }) => auc != null).map(({ positive }) => positive)),
    ),
  ];
  if (!classes.length)
    return h('p.muted', 'A curve needs rows of at least two classes. Test the model on a dataset that has them.');
  const chart = slot();
  const chosen = select(classes, { change: draw });

  function draw() {
    const series = judged
      .filter(({ metrics }) => curveOf(metrics, chosen.value))
      .map(({ name, style, metrics }) => ({
        name,
        style,
        points: curveOf(metrics, chosen.value).points.map(({ fpr, tpr }) => [fpr, tpr]),
      }));
    fill(
      chart,
      plot(
        `The ROC curve of ${chosen.value}`,
        { ...SHARES, title: 'False alarms' },
        { ...SHARES, title: 'Cases found' },
        [
          ...series,
          {
            name: 'Chance',
            style: 'guide',
            points: [
              [0, 0],
              [1, 1],
            ],
          },
        ],
      ),
    );
  }

  draw();
  return [classes.length > 1 && field('Class', chosen), chart];
}
