// A study's first table: a few lines for each column, over the federation, this site, and each class.

import { h } from '../ui/dom.js';
import { count, figure, percent, plural } from '../ui/format.js';
import { sideways } from '../ui/parts.js';

export function firstTable(summary, label) {
  const parts = [
    ['All sites', summary],
    ...(summary.local ? [['This site', summary.local]] : []),
    ...summary.classes.map((ofClass) => [`${label}: ${ofClass.label}`, ofClass]),
  ].map(([title, { rows, columns }]) => ({ title, rows, byName: new Map(columns.map((one) => [one.name, one])) }));
  const head = h(
    'tr',
    h('th', { scope: 'col' }, 'Column'),
    parts.map(({ title, rows }) => h('th.number', { scope: 'col' }, title, h('small', plural(rows, 'row')))),
  );

  function group(column) {
    const inParts = parts.map(({ byName }) => byName.get(column.name));
    const hasMissing = inParts.some((one) => one && one.missing !== 0);
    const lines = [...(column.numeric ? NUMBER_LINES : levelLines(column)), ...(hasMissing ? [MISSING_LINE] : [])];
    return h(
      'tbody',
      h('tr', h('th', { scope: 'rowgroup', colspan: parts.length + 1 }, h('span', column.name))),
      lines.map(([title, cell]) =>
        h(
          'tr',
          h('th', { scope: 'row' }, title),
          inParts.map((one) => h('td.number', (one && cell(one)) ?? '–')),
        ),
      ),
    );
  }

  return sideways('First table', h('table.first-table', h('thead', head), summary.columns.map(group)));
}

const withAside = (main, aside) => [main, ' ', h('span.muted', `(${aside})`)];
const ofRows = (rows, total) => (total ? withAside(count(rows), percent(rows / total)) : count(rows));
const sum = (levels) => levels.reduce((total, level) => total + level.count, 0);

/** A line is a title, and a function that gives a column's cell or, if it is withheld, null. */
const NUMBER_LINES = [
  ['Mean (deviation)', ({ mean, deviation }) => (mean == null ? null : withAside(figure(mean), figure(deviation, 3)))],
  [
    'Median (quartiles)',
    ({ percentiles: at }) =>
      at[50] == null ? null : withAside(figure(at[50], 3), `${figure(at[25], 3)} to ${figure(at[75], 3)}`),
  ],
];
const MISSING_LINE = [
  'Missing',
  ({ missing, present }) => (missing == null ? null : ofRows(missing, missing + present)),
];

/** This site may pool other levels than the federation does, so its rest is whatever has no line of its own. */
function levelLines({ levels }) {
  const named = new Set(levels.map(({ level }) => level).filter((level) => level != null));
  const share = (belongs) => (column) => {
    const counted = column.levels.filter(belongs);
    return counted.length ? ofRows(sum(counted), sum(column.levels)) : null;
  };
  return levels.map(({ level, pooled }) =>
    level == null
      ? [['The rest', pooled.length > 0 && h('small', pooled.join(', '))], share((one) => !named.has(one.level))]
      : [level, share((one) => one.level === level)],
  );
}
