// What peers offer this site, held against the dataset with which it means to propose.

import { all, path } from '../api.js';
import { fill, h, slot } from '../ui/dom.js';
import { holds } from '../ui/format.js';
import { folded } from '../ui/parts.js';

/** Gives the `element`, and `follow`, which is told the chosen dataset. Peers are dialled only once it is unfolded. */
export function peerOffers(peers) {
  const places = peers.map(() => slot());
  const element = folded(
    'What peers offer',
    peers.map((peer, i) => h('div.offers', h('strong.name', peer), places[i])),
  );
  const answers = [];
  let own;

  const draw = () => answers.forEach((answer, i) => fill(places[i], offersOf(answer, own)));

  element.addEventListener('toggle', () => {
    if (!element.open) return;
    peers.forEach(async (peer, i) => {
      fill(places[i], h('p.muted', 'Asking…'));
      answers[i] = await all(path`peers/${peer}/datasets`).catch((error) => error);
      draw();
    });
  });
  return {
    element,
    follow(dataset) {
      own = dataset;
      draw();
    },
  };
}

function offersOf(answer, own) {
  if (answer instanceof Error) return h('p.muted', answer.message);
  if (!answer.length) return h('p.muted', 'It shows this site no dataset. You can still propose to it.');
  const key = ({ name }) => name.trim().toLowerCase();
  return answer.map(({ name, description, columns }) => {
    const theirs = new Set(columns.map(key));
    const lacking = own.columns.filter((column) => !theirs.has(key(column))).map((column) => column.name);
    return h(
      'div.name',
      h('p', name, description && `: ${description}`),
      h('small', columns.map((column) => `${column.name} (${holds(column.type)})`).join(', ')),
      h(
        'small',
        lacking.length
          ? `Of the columns of ${own.name}, it has none named ${lacking.join(', ')}.`
          : `It has every column of ${own.name}.`,
      ),
    );
  });
}
