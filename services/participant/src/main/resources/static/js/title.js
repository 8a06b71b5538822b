// The tab's title: the count of proposals that wait, then the page and the site.

import { account } from './account.js';

const shown = { page: 'Console', waiting: 0 };

/** Takes `page`, `waiting` or both. */
export function setTitle(change) {
  const { page, waiting } = Object.assign(shown, change);
  document.title = `${waiting ? `(${waiting}) ` : ''}${page} · ${account.card.name} · Entente`;
}
