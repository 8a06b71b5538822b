// Where a session and its members stand, in words.

import { account } from '../account.js';
import { all, get } from '../api.js';
import { words } from '../ui/format.js';
import { badge } from '../ui/parts.js';

const TONES = { PROPOSED: 'warn', RUNNING: 'active', WAITING: 'warn', SUCCEEDED: 'good', FAILED: 'bad' };

export const hasEnded = ({ state }) => !['PROPOSED', 'RUNNING', 'WAITING'].includes(state);

export function titleOf({ spec }) {
  if (!spec) return 'A proposal that this release cannot read';
  if (spec.name) return spec.name;
  if (spec.analysis === 'summary') return `Summary of ${spec.dataset}${spec.label ? ` by ${spec.label}` : ''}`;
  if (spec.analysis === 'cox') return `Time to ${spec.label} in ${spec.dataset}`;
  return `Predict ${spec.label ?? 'the label'} from ${spec.dataset}`;
}

export function needsUs({ state, members }) {
  return state === 'PROPOSED' && members.some(({ name, approved }) => name === account.card.name && !approved);
}

export const awaitingUs = async () => (await all('sessions?state=PROPOSED')).filter(needsUs);

export const countAwaitingUs = async () => (await get('sessions/inbox')).awaitingApproval;

export function stateBadge(session) {
  return badge(TONES[session.state] ?? 'quiet', needsUs(session) ? 'Needs our approval' : words(session.state));
}

/** Each member with a tone and a status. */
export function membersOf(session) {
  return session.members.map((member) => {
    const [tone, status] = standingOf(member, session);
    return { name: member.name, tone, status: member.name === account.card.name ? `this site, ${status}` : status };
  });
}

function standingOf({ name, approved, lost }, session) {
  if (lost) return ['bad', 'lost'];
  if (!approved) return hasEnded(session) ? ['quiet', 'did not approve'] : ['warn', 'yet to approve'];
  if (session.waitingFor?.some(({ member }) => member === name)) return ['warn', 'awaited'];
  return ['active', { RUNNING: 'working', SUCCEEDED: 'finished' }[session.state] ?? 'approved'];
}
