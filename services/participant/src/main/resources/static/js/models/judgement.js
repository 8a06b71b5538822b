// How well a model predicts, beside the one that this site would have trained alone if there is one.

import { may } from '../account.js';
import { post } from '../api.js';
import { fill, h, slot } from '../ui/dom.js';
import { plural } from '../ui/format.js';
import { field, form, select } from '../ui/forms.js';
import { card, columns, folded, table } from '../ui/parts.js';
import { confusion } from './confusion.js';
import { calibration, roc } from './curves.js';
import { heldBackFigures, joined, measuresIn } from './measures.js';

const MOST_NAMED = 3;

/** `beside` is the card that takes the ROC curve's place for a model without classes. */
export function judgement(route, model, datasets, beside) {
  const { origin, analysis, classes, local, provenance, intervals } = model;
  const [figures, curves, details] = [slot(), slot(), slot()];
  const hasRival = origin === 'SESSION' && analysis === 'svm';
  const ownName = hasRival ? 'Together' : 'This model';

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
        measuresIn(judged.map(({ metrics }) => metrics)),
        ['Measure', ([name]) => name],
        ...judged.map(({ name, metrics, ranges }) => [
          name,
          ([, key, format]) => [format(metrics[key]), interval(ranges?.[key], format)],
          'number',
        ]),
      ),
      h('small', caption, classes.length > 0 && ' The ranges are 95% intervals.'),
    );
    const classified = judged.filter(({ metrics }) => metrics.perClass?.length);
    if (!classified.length) return;
    const bins = judged[0].metrics.calibration;
    fill(curves, roc(classified));
    fill(
      details,
      columns(
        bins?.length > 0 && card('Calibration', calibration(bins)),
        card('Confusion matrix', confusion(classified)),
      ),
    );
  }

  const pair = (together, alone, togetherRanges, aloneRanges) => [
    { name: ownName, style: 'first', metrics: together, ranges: togetherRanges },
    { name: 'Alone', style: 'second', metrics: alone, ranges: aloneRanges },
  ];
  const everywhere = {
    name: 'All sites’ rows',
    style: local?.together ? 'third' : 'first',
    metrics: heldBackFigures(model),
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
      const { metrics, regression, alone, intervals: ranges } = await post(`${route}/evaluate`, { dataset });
      const tested = joined(metrics, regression);
      show(`On ${plural(tested.rows, 'row')} of ${dataset}.`, ...pair(tested, alone, ranges?.metrics, ranges?.alone));
    },
  );
  const overview = columns(
    card(
      hasRival ? 'Together against alone' : 'How well it predicts',
      figures,
      may('analyst') && datasets.length > 0 && folded('Test on another dataset', test),
    ),
    classes.length > 0 ? card('ROC curve', curves) : beside,
  );
  return [overview, details];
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
    everywhere &&
      (local?.together
        ? 'The last column is the joint model on every member’s held-back rows.'
        : `On the ${plural(everywhere.rows, 'row')} that the members held back.`),
  ];
}
