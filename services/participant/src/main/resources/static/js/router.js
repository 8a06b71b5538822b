// Shows the page that the address names: #/SECTION for a list, #/SECTION/ID for one of its items,
// and #/sessions/new/DATASET for the form of a new session.

import { account } from './account.js';
import { datasetPage } from './datasets/dataset.js';
import { datasetsPage } from './datasets/list.js';
import { modelsPage } from './models/list.js';
import { modelPage } from './models/model.js';
import { peersPage } from './peers/list.js';
import { inboxPage } from './sessions/inbox.js';
import { sessionsPage } from './sessions/list.js';
import { proposePage } from './sessions/propose.js';
import { sessionPage } from './sessions/session.js';
import { fill, h } from './ui/dom.js';
import { failure, heading } from './ui/parts.js';

/** A page takes `{id, detail, signal}` and gives its content. The signal is aborted when the user leaves it. */
export const SECTIONS = [
  {
    id: 'sessions',
    title: 'Sessions',
    list: sessionsPage,
    item: (at) => (at.id === 'new' ? proposePage : sessionPage)(at),
  },
  { id: 'inbox', title: 'Inbox', list: inboxPage, item: inboxPage },
  { id: 'models', title: 'Models', list: modelsPage, item: modelPage },
  { id: 'datasets', title: 'Datasets', list: datasetsPage, item: datasetPage },
  { id: 'peers', title: 'Peers', list: peersPage, item: peersPage },
];

export function followAddress(content, visit, onShown) {
  let stay;

  async function show() {
    stay?.abort();
    stay = new AbortController();
    const signal = AbortSignal.any([visit, stay.signal]);
    const [, name, ...rest] = location.hash.split('/');
    const section = SECTIONS.find((candidate) => candidate.id === name) ?? SECTIONS[0];
    document.querySelector('dialog')?.close();
    fill(content, h('p.muted', { role: 'status' }, 'Loading…'));
    const page = await load(section, rest, signal);
    if (signal.aborted) return;
    fill(content, page);
    const title = content.querySelector('h1');
    document.title = `${title.textContent} · ${account.card.name} · Entente`;
    title.focus({ preventScroll: true });
    scrollTo(0, 0);
    onShown(section);
  }

  addEventListener('hashchange', show, { signal: visit });
  show();
}

async function load(section, segments, signal) {
  try {
    const [id, detail] = segments.map(decodeURIComponent);
    return await (id ? section.item : section.list)({ id, detail, signal });
  } catch (error) {
    const back = segments.length > 0 && h('p', h('a', { href: `#/${section.id}` }, `Back to ${section.title}`));
    return [heading('This page cannot be shown'), failure(error), back];
  }
}
