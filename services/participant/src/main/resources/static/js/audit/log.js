// The audit log: who did what, with filters, a check of its chain, and its export.

import { all, download, exchange, get, page, path } from '../api.js';
import { titleOf } from '../sessions/standing.js';
import { fill, h, slot } from '../ui/dom.js';
import { count, exactTime } from '../ui/format.js';
import { button, field, fields, form, select } from '../ui/forms.js';
import { liveList } from '../ui/live.js';
import { card, empty, folded, heading, link, notice, table } from '../ui/parts.js';

/** An action that is not listed is shown by its code alone. */
const ACTIONS = {
  'session.propose': 'Proposed a session',
  'session.approve': 'Approved a session',
  'session.reject': 'Rejected a session',
  'session.cancel': 'Cancelled a session',
  'session.end': 'A session ended',
  'session.delete': 'Deleted a session',
  'budget.charge': 'Charged a privacy budget',
  'policy.set': 'Set a dataset’s policy',
  'policy.refuse': 'Was refused by policy',
  'dataset.upload': 'Uploaded a dataset',
  'dataset.append': 'Added rows',
  'dataset.retract': 'Deleted rows',
  'dataset.erase': 'Erased a dataset',
  'dataset.auto-approve': 'Changed a standing approval',
  'dataset.offer': 'Changed the offer of a dataset',
  'dataset.refuse': 'Refused rows for a dataset',
  'model.evaluate': 'Tested a model',
  'model.export': 'Exported a model',
  'model.import': 'Imported a model',
  'model.delete': 'Deleted a model',
  'peer.trust': 'Trusted a peer',
  'peer.remove': 'Stopped trusting a peer',
  'peer.rotate': 'A peer replaced its key',
  'identity.rotate': 'Replaced this site’s key',
  'token.create': 'Made a token',
  'token.revoke': 'Revoked a token',
  'user.name': 'Signed in under this name',
  'sign-in.fail': 'Failed to sign in',
  'access.deny': 'Was denied access',
  'backup.save': 'Saved a backup',
  'backup.restore': 'Restored a backup',
  'audit.export': 'Exported the audit log',
};
const LONGEST_DETAIL = 160;
const SUBJECT_PAGES = { model: 'models', dataset: 'datasets', budget: 'budgets' };

/** With an `id`, it starts with the entries about that subject. */
export async function auditPage({ id: subject, signal }) {
  const [entries, outcome] = [slot(), slot()];
  const [namings, sessions] = await Promise.all([page('audit?action=user.name', 1000), all('sessions')]);
  const titles = new Map(sessions.map((session) => [session.id, titleOf(session)]));
  let listing;

  async function list(filters) {
    listing?.abort();
    listing = new AbortController();
    const query = new URLSearchParams(
      [...filters].map(([name, text]) => [name, text.trim()]).filter(([, text]) => text),
    );
    const stay = AbortSignal.any([signal, listing.signal]);
    const found = await liveList(query.size ? `audit?${query}` : 'audit', stay, (items) => entryTable(items, titles));
    if (!stay.aborted) fill(entries, found);
  }

  const filters = fields(
    field('Action', select([['', 'Any'], ...Object.entries(ACTIONS)], { name: 'action' })),
    field('Who', h('input', { name: 'actor', list: 'users', placeholder: 'token:admin', autocomplete: 'off' })),
    field('Subject', h('input', { name: 'subject', value: subject, placeholder: 'A dataset, or a session’s id' })),
  );
  await list([['subject', subject ?? '']]);
  return [
    heading(
      'Audit log',
      'Who did what at this site, newest first. No entry holds anything of a row.',
      button('Check the chain', verification, outcome),
      button('Export', async () => download(await exchange('GET', 'audit/export')), outcome),
    ),
    outcome,
    card(null, form('Filter', [filters, userChoices(namings.items)], list)),
    card(null, entries),
  ];
}

/** The filter takes an actor, so typing a user's readable name suggests theirs. */
function userChoices(namings) {
  const users = new Map(namings.toReversed().map(({ actor, detail }) => [actor, detail]));
  return h(
    'datalist',
    { id: 'users' },
    [...users].map(([value, name]) => h('option', { value }, name)),
  );
}

function entryTable(entries, titles) {
  if (!entries.length) return empty('No entries', 'A filter must match the whole of its field.');
  return table(
    entries,
    ['When', ({ time, sequence }) => [h('span.whole', exactTime(time)), h('small', `Entry ${count(sequence)}`)]],
    [
      'Who',
      ({ actor, actorName }) => h('div.broad', h('span.name', actorName ?? actor), actorName && h('small.name', actor)),
    ],
    [
      'Action',
      ({ action }) => h('div.broad', Object.hasOwn(ACTIONS, action) ? [ACTIONS[action], h('small', action)] : action),
    ],
    ['Subject', (entry) => [h('span.name', subjectOf(entry, titles)), detailOf(entry)]],
  );
}

function detailOf({ detail }) {
  const text = h('small.name', detail);
  return detail.length > LONGEST_DETAIL ? folded('Details', text) : text;
}

function subjectOf({ action, subject }, titles) {
  // A peer chooses a session's name, so the id that the log holds is shown too.
  if (titles.has(subject)) return [link(path`#/sessions/${subject}`, titles.get(subject)), h('small', subject)];
  const [noun, verb] = action.split('.');
  const section =
    Object.hasOwn(SUBJECT_PAGES, noun) && !['delete', 'erase', 'refuse'].includes(verb) && SUBJECT_PAGES[noun];
  return section ? link(path`#/${section}/${subject}`, subject) : subject;
}

async function verification() {
  const { intact, entries, head, findings } = await get('audit/verification');
  if (!intact)
    return notice(
      'bad',
      'The log has been tampered with or damaged',
      findings.map((text) => h('p', text)),
    );
  return notice(
    'good',
    `The chain is intact, through entry ${count(entries)}`,
    h('p', 'Keep this head somewhere else. With it, a later check also finds a log that was rewritten whole.'),
    h('code', head),
  );
}
