// The frame around the pages: the site's name, the navigation with its count of proposals, and the account.

import { account, may } from './account.js';
import { followAddress, SECTIONS } from './router.js';
import { countAwaitingUs } from './sessions/standing.js';
import { setTitle } from './title.js';
import { fill, h, slot } from './ui/dom.js';
import { button } from './ui/forms.js';
import { poll } from './ui/live.js';

export function brand(site) {
  const names = h('div', h('strong', 'Entente'), site && h('small.name', site));
  return h('div.brand', h('img', { src: 'icon.svg', alt: '', width: 32, height: 32 }), names);
}

export function showShell(signal, signOut) {
  const count = h('span.count');
  const sections = SECTIONS.filter(({ role }) => !role || may(role));
  const links = sections.map(({ id, title }) => h('a', { href: `#/${id}` }, title, id === 'inbox' && count));
  const name = account.displayName ?? account.name.replace(/^token:/, '');
  const who = h('small.name', name, h('br'), `Role: ${account.roles.join(', ')}`);
  const leave = button('Sign out', () => signOut());
  const sidebar = h('div', brand(account.card.name), h('nav', links), h('div.account', who, leave));
  const [trouble, content] = [slot(), slot()];
  const version = h('small.version', `Entente ${account.card.version}`);
  document.body.replaceChildren(
    h('div.shell', h('header.sidebar', sidebar), h('main.stack', trouble, content, version)),
  );

  async function countProposals() {
    const waiting = await countAwaitingUs();
    if (signal.aborted) return;
    fill(count, waiting || null);
    setTitle({ waiting });
  }

  // The count in the title is for someone who is looking at another tab.
  poll(countProposals, 5000, signal, { trouble, evenHidden: true });
  followAddress(content, signal, (section) => {
    links.forEach((link, i) => (link.ariaCurrent = sections[i] === section ? 'page' : null));
    countProposals().catch(() => {}); // The poll reports a failure.
  });
}
