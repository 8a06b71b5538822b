// Every session, newest first. Before the first one, the steps that lead to it.

import { may } from '../account.js';
import { page, path } from '../api.js';
import { h } from '../ui/dom.js';
import { count, time } from '../ui/format.js';
import { liveList } from '../ui/live.js';
import { callToAction, card, empty, heading, link, table } from '../ui/parts.js';
import { stateBadge, titleOf } from './standing.js';

export async function sessionsPage({ signal }) {
  const [peers, datasets] = await Promise.all([page('peers', 1), page('datasets', 1)]);
  const none = () => empty('No sessions yet', ...nextStep(peers.items.length, datasets.items.length));
  return [
    heading(
      'Sessions',
      'Each trains one model on the rows of all its members.',
      may('analyst') && callToAction('#/sessions/new', 'New session'),
    ),
    card(null, await liveList('sessions', signal, (sessions) => (sessions.length ? sessionTable(sessions) : none()))),
  ];
}

function nextStep(hasPeers, hasDatasets) {
  if (!hasPeers)
    return [
      'Begin by exchanging cards with the organizations that you will train with.',
      link('#/peers', 'Go to Peers'),
    ];
  if (!hasDatasets) return ['Next, upload this site’s rows. They stay here.', link('#/datasets', 'Go to Datasets')];
  return [
    `${may('analyst') ? 'Propose one with New session' : 'An analyst can propose one'}. A peer’s proposal will appear in the inbox.`,
  ];
}

function sessionTable(sessions) {
  return table(
    sessions,
    [
      'Session',
      (session) => [
        link(path`#/sessions/${session.id}`, titleOf(session)),
        h('small', session.members.map(({ name }) => name).join(', ')),
      ],
    ],
    ['State', stateBadge],
    ['Proposed', ({ proposer, proposedAt }) => [time(proposedAt), h('small', `by ${proposer}`)]],
    ['Rounds', ({ round }) => count(round), 'number'],
  );
}
