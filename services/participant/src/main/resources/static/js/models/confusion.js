// A confusion matrix: how many rows of each true class got each prediction.

import { fill, h, slot } from '../ui/dom.js';
import { count, percent } from '../ui/format.js';
import { field, select } from '../ui/forms.js';
import { sideways } from '../ui/parts.js';

const MOST_CLASSES = 30;

/** For contenders `{name, metrics}`. It starts with the one that was judged on the most rows. */
export function confusion(judged) {
  const matrix = slot();
  const broadest = judged.reduce((best, next) => (next.metrics.rows > best.metrics.rows ? next : best));
  const chosen = select(
    judged.map(({ name }) => name),
    { change: draw },
    broadest.name,
  );

  function draw() {
    fill(matrix, matrixOf(judged[chosen.selectedIndex].metrics));
  }

  draw();
  return [judged.length > 1 && h('div.short', field('Counts of', chosen)), matrix];
}

function matrixOf({ perClass, confusion: counts }) {
  if (perClass.length > MOST_CLASSES)
    return h('p.muted', `With more than ${MOST_CLASSES} classes, the matrix is only in the JSON export.`);
  const head = h(
    'tr',
    h('th', { scope: 'col' }, 'True class'),
    perClass.map(({ label }) => h('th.number', { scope: 'col' }, label)),
  );
  const body = perClass.map(({ label, rows }, i) =>
    h(
      'tr',
      h('th', { scope: 'row' }, label),
      counts[i].map((amount, j) => cell(amount, rows, i === j)),
    ),
  );
  const matrix = h('table.matrix', h('caption', 'Predicted class'), h('thead', head), h('tbody', body));
  return sideways('Counts by true and predicted class', matrix);
}

function cell(amount, rows, isRight) {
  const element = h(
    isRight ? 'td.number.first' : 'td.number.second',
    count(amount),
    rows > 0 && h('small', percent(amount / rows)),
  );
  element.style.setProperty('--share', rows ? amount / rows : 0);
  return element;
}
