// Shows the page that the address names: #/SECTION for a list, #/SECTION/ID for one of its items,
// and #/SECTION/NAME/… for one of the section's named pages.

import { may, onlyFor } from './account.js';
import { auditPage } from './audit/log.js';
import { datasetPage } from './datasets/dataset.js';
import { datasetsPage } from './datasets/list.js';
import { modelsPage } from './models/list.js';
import { modelPage } from './models/model.js';
import { peersPage } from './peers/list.js';
import { datasetPolicyPage } from './policy/dataset.js';
import { policyPage } from './policy/site.js';
import { budgetsPage, ledgerPage } from './privacy/budgets.js';
import { comparePage } from './sessions/compare.js';
import { inboxPage } from './sessions/inbox.js';
import { sessionsPage } from './sessions/list.js';
import { proposePage, rerunPage } from './sessions/propose.js';
import { sessionPage } from './sessions/session.js';
import { setTitle } from './title.js';
import { tokensPage } from './tokens/list.js';
import { fill, h } from './ui/dom.js';
import { card, failure, heading } from './ui/parts.js';

/**
 * A page takes `{id, detail, signal}`, the next two parts of the address and a signal that is aborted when the user
 * leaves, and gives its content. A section with a `role` is only for those who have it.
 */
export const SECTIONS = [
  {
    id: 'sessions',
    title: 'Sessions',
    list: sessionsPage,
    item: sessionPage,
    named: { new: proposePage, rerun: rerunPage, compare: comparePage },
  },
  { id: 'inbox', title: 'Inbox', list: inboxPage },
  { id: 'models', title: 'Models', list: modelsPage, item: modelPage },
  { id: 'datasets', title: 'Datasets', list: datasetsPage, item: datasetPage },
  { id: 'peers', title: 'Peers', list: peersPage },
  { id: 'budgets', title: 'Budgets', list: budgetsPage, item: ledgerPage },
  { id: 'policy', title: 'Policy', list: policyPage, item: datasetPolicyPage },
  { id: 'audit', title: 'Audit log', list: auditPage, role: 'steward' },
  { id: 'tokens', title: 'Tokens', list: tokensPage, role: 'admin' },
];

export function followAddress(content, signedIn, onShown) {
  let stay;

  async function show() {
    stay?.abort();
    stay = new AbortController();
    const signal = AbortSignal.any([signedIn, stay.signal]);
    const [, name, ...rest] = location.hash.split('/');
    const section = SECTIONS.find((candidate) => candidate.id === name) ?? SECTIONS[0];
    document.querySelector('dialog')?.close();
    fill(content, h('p.muted', { role: 'status' }, 'Loading…'));
    const page = await load(section, rest, signal);
    if (signal.aborted) return;
    fill(content, page);
    const title = content.querySelector('h1');
    setTitle({ page: title.textContent });
    title.focus({ preventScroll: true });
    scrollTo(0, 0);
    onShown(section);
  }

  addEventListener('hashchange', show, { signal: signedIn });
  show();
}

async function load({ id: sectionId, title, role, list, item = list, named = {} }, segments, signal) {
  if (role && !may(role)) return [heading(title), card(null, onlyFor(role, 'This page'))];
  try {
    const parts = segments.map(decodeURIComponent);
    const page = Object.hasOwn(named, parts[0]) ? named[parts.shift()] : parts[0] ? item : list;
    return await page({ id: parts[0], detail: parts[1], signal });
  } catch (error) {
    const back = segments.length > 0 && h('p', h('a', { href: `#/${sectionId}` }, `Back to ${title}`));
    return [heading('This page cannot be shown'), failure(error), back];
  }
}
