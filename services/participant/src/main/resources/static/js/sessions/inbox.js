// The proposals that wait for this site, with one of them open for review.

import { path } from '../api.js';
import { fill, go, h, slot } from '../ui/dom.js';
import { time } from '../ui/format.js';
import { poll, redrawing } from '../ui/live.js';
import { card, empty, heading, link, notice, table } from '../ui/parts.js';
import { review } from './review.js';
import { awaitingUs, countAwaitingUs, titleOf } from './standing.js';

export async function inboxPage({ id, signal }) {
  const title = heading(
    'Inbox',
    'Proposals that wait for this site. A session sends no value or figure from its rows before you approve.',
  );
  const waiting = await awaitingUs();
  const open = id ? waiting.find((session) => session.id === id) : waiting.at(-1);
  if (!open && id) return [title, decided(id)];
  if (!open) {
    poll(
      async () => {
        if ((await countAwaitingUs()) > 0 && !signal.aborted) go();
      },
      2000,
      signal,
    );
    return [
      title,
      card(null, empty('Nothing to approve', 'When a peer proposes a session with this site, it appears here.')),
    ];
  }
  const [others, current] = [slot(), slot(await review(open))];
  const showOthers = redrawing(
    others,
    (sessions) => sessions.length > 0 && card('Also waiting', proposalTable(sessions)),
  );
  const show = (sessions) => {
    showOthers(sessions.filter((session) => session.id !== open.id));
    if (!sessions.some((session) => session.id === open.id)) fill(current, decided(open.id));
  };
  show(waiting);
  poll(async () => show(await awaitingUs()), 3000, signal);
  return [title, current, others];
}

function decided(id) {
  return notice(
    'quiet',
    'This proposal no longer waits for you',
    h('p', link(path`#/sessions/${id}`, 'See what became of it')),
  );
}

function proposalTable(sessions) {
  return table(
    sessions,
    ['Proposal', (session) => link(path`#/inbox/${session.id}`, titleOf(session))],
    ['From', ({ proposer }) => proposer],
    ['Proposed', ({ proposedAt }) => time(proposedAt)],
  );
}
