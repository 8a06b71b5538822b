// Every session, newest first. Before the first one, the steps that lead to it.

import { may } from '../account.js';
import { page, path } from '../api.js';
import { scoreOf } from '../models/score.js';
import { privacyBadge } from '../privacy/amounts.js';
import { h } from '../ui/dom.js';
import { time } from '../ui/format.js';
import { liveList } from '../ui/live.js';
import { callToAction, card, empty, heading, link, table } from '../ui/parts.js';
import { analysisName, analysisOf } from './analyses.js';
import { stateBadge, titleOf } from './standing.js';

export async function sessionsPage({ signal }) {
  const [peers, datasets] = await Promise.all([page('peers', 1), page('datasets', 1)]);
  const none = () => empty('No sessions yet', ...nextStep(peers.items.length, datasets.items.length));
  return [
    heading(
      'Sessions',
      'Each makes one model, or one summary, of the rows of all its members.',
      h('a.button', { href: '#/sessions/compare' }, 'Compare'),
      may('analyst') && callToAction('#/sessions/new', 'New session'),
    ),
    card(
      null,
      await liveList(
        'sessions',
        signal,
        (sessions) => (sessions.length ? sessionTable(sessions) : none()),
        withModels(),
      ),
    ),
  ];
}

/** A function that gives each session its model's summary. It lists the models only when a session has a new one. */
function withModels() {
  const models = new Map();
  return async (sessions) => {
    const unseen = sessions.map(({ result }) => result?.model).filter((id) => id && !models.has(id));
    if (unseen.length) {
      const { items } = await page('models', 1000);
      unseen.forEach((id) =>
        models.set(
          id,
          items.find((model) => model.id === id),
        ),
      );
    }
    return sessions.map((session) => ({ ...session, model: models.get(session.result?.model) }));
  };
}

function nextStep(hasPeers, hasDatasets) {
  if (!hasPeers)
    return [
      'Begin by exchanging cards with the organizations that you will train with.',
      link('#/peers', 'Go to Peers'),
    ];
  if (!hasDatasets)
    return ['Next, upload this site’s rows. The file stays here.', link('#/datasets', 'Go to Datasets')];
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
        session.spec && h('small', analysisName(analysisOf(session.spec))),
        h('small', session.members.map(({ name }) => name).join(', ')),
      ],
    ],
    ['State', (session) => h('div.badges', stateBadge(session), privacyBadge(session.spec?.privacy?.epsilon))],
    ['Proposed', ({ proposer, proposedAt }) => [time(proposedAt), h('small', `by ${proposer}`)]],
    ['Score', ({ model }) => scoreOf(model), 'number'],
  );
}
