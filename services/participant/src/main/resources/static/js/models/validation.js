// Leave-one-site-out: how each site's rows are predicted by a model that has not seen that site.

import { downloadCsv } from '../ui/csv.js';
import { h } from '../ui/dom.js';
import { count } from '../ui/format.js';
import { button } from '../ui/forms.js';
import { card, grid } from '../ui/parts.js';
import { measuresIn } from './measures.js';

export function validationCard(sites) {
  if (!sites?.length) return null;
  const measures = [['Rows', 'rows', count], ...measuresIn(sites)];
  const save = () => downloadCsv('sites-left-out.csv', sites, ['site', ...measures.map(([, key]) => key)]);
  return card(
    'Each site left out in turn',
    grid(
      'Figures by site',
      sites,
      ['Site', ({ site }) => site],
      ...measures.map(([name, key, format]) => [name, (site) => format(site[key])]),
    ),
    h(
      'small',
      'Each line judges a site’s rows by a model of the other sites’ rows. It hints at how the model would do at a new site.',
    ),
    h('div.row', button('Download as CSV', save)),
  );
}
