// The peers that this site trusts, and whether each answers.

import { may } from '../account.js';
import { all, get, path, remove } from '../api.js';
import { fill, go, h, slot } from '../ui/dom.js';
import { time, words } from '../ui/format.js';
import { button, guarded } from '../ui/forms.js';
import { withPages } from '../ui/messages.js';
import { badge, card, columns, empty, failure, heading, table } from '../ui/parts.js';
import { ourCard, theirCard } from './cards.js';

/** A silent peer holds a connection for seconds, and a browser has only six. */
const CHECKS_AT_ONCE = 3;

export async function peersPage({ signal }) {
  const rows = (await all('peers')).map((peer) => ({ peer, health: slot(badge('quiet', 'Checking…')) }));
  const unchecked = [...rows];
  Array.from({ length: CHECKS_AT_ONCE }, async () => {
    while (unchecked.length && !signal.aborted) await check(unchecked.shift());
  });
  return [
    heading('Peers', 'Two sites can train together once each trusts the other’s card.'),
    rows.length
      ? card('Trusted peers', peerTable(rows))
      : card(null, empty('No peers yet', 'Send your card to the other organization, and paste theirs below.')),
    columns(ourCard(), theirCard()),
  ];
}

function peerTable(rows) {
  return table(
    rows,
    ['Peer', ({ peer }) => [h('strong.name', peer.name), h('small', peer.url ?? 'Dials out only')]],
    ['Link', ({ health }) => health],
    ['Fingerprint', ({ peer }) => h('code', { title: peer.fingerprint }, `${peer.fingerprint.slice(0, 12)}…`)],
    [
      'Actions',
      (row) =>
        h(
          'div.row',
          button('Check', () => check(row)),
          removal(row.peer),
        ),
      'number',
    ],
  );
}

async function check({ peer, health }) {
  fill(health, badge('quiet', 'Checking…'));
  fill(health, await get(path`peers/${peer.name}`).then(verdict, failure));
}

function verdict({ check: { reachable, outcome, detail, version, proxyFault }, lastRefusal }) {
  return [
    reachable
      ? [badge('good', 'Connected'), version && h('small', `Entente ${version}`)]
      : [badge('bad', proxyFault ? 'Stopped at our proxy' : words(outcome)), h('small', withPages(detail))],
    lastRefusal && h('small', `Last message refused, ${time(lastRefusal.at)}: ${lastRefusal.detail}`),
  ];
}

function removal({ name, source }) {
  if (source === 'CONFIGURATION') return h('small', 'Set by configuration');
  const consequence = h('p', 'Its connections close at once, and sessions with it cannot go on.');
  return (
    may('admin') &&
    guarded('Remove', `Stop trusting ${name}?`, consequence, async () => {
      await remove(path`peers/${name}`);
      go();
    })
  );
}
