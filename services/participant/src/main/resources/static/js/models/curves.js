// The ROC curve and the calibration plot, both on axes of shares.

import { plot } from '../charts/plot.js';
import { fill, h, slot } from '../ui/dom.js';
import { count, percent } from '../ui/format.js';
import { field, select } from '../ui/forms.js';
import { folded, grid } from '../ui/parts.js';

const SHARES = { ticks: [0, 0.25, 0.5, 0.75, 1], label: (share) => `${100 * share}%` };

const diagonal = (name, end = 1) => ({
  name,
  style: 'guide',
  points: [
    [0, 0],
    [end, end],
  ],
});

export function calibration(bins) {
  const points = bins.map(({ predicted, observed }) => [predicted, observed]);
  // A rare outcome would sit in one corner of the whole square.
  const end = [0.04, 0.2, 0.4].find((limit) => Math.max(...points.flat()) <= limit) ?? 1;
  const axis = { ticks: SHARES.ticks.map((tick) => tick * end), label: (share) => `${Math.round(100 * share)}%` };
  return [
    plot(
      'The observed share of cases, by predicted probability',
      { ...axis, title: 'Predicted probability' },
      { ...axis, title: 'Observed share' },
      [{ name: 'This model', style: 'first', points, dotted: true }, diagonal('Perfect', end)],
    ),
    folded(
      'The rows behind each point',
      grid(
        'Calibration',
        bins,
        ['Predicted', ({ predicted }) => percent(predicted)],
        ['Observed', ({ observed }) => percent(observed)],
        ['Rows', ({ rows }) => count(rows)],
      ),
    ),
  ];
}

/** For contenders `{name, style, metrics}`. */
export function roc(judged) {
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
        [...series, diagonal('Chance')],
      ),
    );
  }

  draw();
  return [classes.length > 1 && field('Class', chosen), chart];
}
