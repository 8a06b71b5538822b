// The frame around the pages: the site's name, the navigation with its count of proposals, and the account.

import { account } from './account.js';
import { followAddress, SECTIONS } from './router.js';
import { awaitingUs } from './sessions/standing.js';
import { fill, h, slot } from './ui/dom.js';
import { button } from './ui/forms.js';
import { poll } from './ui/live.js';

export function brand(site) {
  const names = h('div', h('strong', 'Entente'), site && h('small.name', site));
  return h('div.brand', h('img', { src: 'icon.svg', alt: '', width: 32, height: 32 }), names);
}

export function showShell(signal, signOut) {
  const count = h('span.count');
  const links = SECTIONS.map(({ id, title }) => h('a', { href: `#/${id}` }, title, id === 'inbox' && count));
  const who = h('small.name', account.name.replace(/^token:/, ''), h('br'), `Role: ${account.roles.join(', ')}`);
  const sidebar = h(
    'div',
    brand(account.card.name),
    h('nav', links),
    h(
      'div.account',
      who,
      button('Sign out', () => signOut()),
      account.card.version && h('small', `Entente ${account.card.version}`),
    ),
  );
  const [trouble, content] = [slot(), slot()];
  document.body.replaceChildren(h('div.shell', h('header.sidebar', sidebar), h('main.stack', trouble, content)));

  async function countProposals() {
    fill(count, (await awaitingUs()).length || null);
  }

  poll(countProposals, 5000, signal, trouble);
  followAddress(content, signal, (section) => {
    links.forEach((link, i) => (link.ariaCurrent = SECTIONS[i] === section ? 'page' : null));
    countProposals().catch(() => {}); // The poll reports a failure.
  });
}
