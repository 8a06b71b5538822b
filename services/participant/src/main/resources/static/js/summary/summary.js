// What a summary session found: the first table and the histograms, with this site's figures beside the federation's.

import { download, exchange, get } from '../api.js';
import { canBeDrawn, histogram } from '../charts/histogram.js';
import { h, slot } from '../ui/dom.js';
import { count } from '../ui/format.js';
import { button } from '../ui/forms.js';
import { card } from '../ui/parts.js';
import { firstTable } from './table.js';

const MOST_HISTOGRAMS = 60;

export async function summaryCards(sessionRoute, label) {
  const route = `${sessionRoute}/summary`;
  const summary = await get(route);
  const outcome = slot();
  const save = async () => download(await exchange('GET', route, undefined, { Accept: 'text/csv' }), 'summary.csv');
  return [
    card(
      'First table',
      firstTable(summary, label),
      h(
        'small',
        'A dash is a figure that is withheld, since few rows lie behind it, or that has no rows. Percentiles are close, not exact. ',
        summary.local
          ? 'This site’s table is sent to nobody.'
          : 'This site’s own figures were erased with its dataset.',
      ),
      h('div.row', button('Download as CSV', save, outcome)),
      outcome,
    ),
    histograms(summary),
  ];
}

function histograms({ columns, local }) {
  const drawn = columns.filter((column) => canBeDrawn(column.histogram));
  if (!drawn.length) return null;
  const ownBins = (name) => local?.columns.find((column) => column.name === name)?.histogram ?? [];
  return card(
    'Histograms',
    h(
      'div.multiples',
      drawn
        .slice(0, MOST_HISTOGRAMS)
        .map(({ name, histogram: bins }) =>
          h('figure', h('figcaption.name', name), histogram(name, bins, ownBins(name))),
        ),
    ),
    h('div.legend.row', h('span.filled', 'All sites'), local && h('span.second.solid', 'This site')),
    h(
      'small',
      'An area is a share of the rows. The pale outer bins are open, since the least and greatest values are withheld.',
      drawn.length > MOST_HISTOGRAMS &&
        ` These are the first ${MOST_HISTOGRAMS} of ${count(drawn.length)}. The CSV has all.`,
    ),
  );
}
