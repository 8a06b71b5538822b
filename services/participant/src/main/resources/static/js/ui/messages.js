// The API's messages name routes, for those who use curl. In the console they name the page that does the same.

import { h } from './dom.js';

const PAGES = {
  peers: ['peers', 'Peers'],
  identity: ['peers', 'Peers'],
  datasets: ['datasets', 'Datasets'],
  sessions: ['sessions', 'Sessions'],
  models: ['models', 'Models'],
  policy: ['policy', 'Policy'],
  'policy/spent-since-backup': ['budgets', 'Budgets'],
  audit: ['audit', 'Audit log'],
  tokens: ['tokens', 'Tokens'],
};
/** A route, with the word before it if that must change too. It ends before a sentence's own punctuation. */
const ROUTE =
  /(with |the peer's )?(?:(?:GET|PUT|POST|DELETE) )?\/api\/v1\/(policy\/spent-since-backup|\w+)(?:[/?]\S*[^\s.,;:)])?/g;
const LEADS = { 'with ': 'on the ', "the peer's ": "the peer's " };

/** The message as text and links. */
export function withPages(message) {
  const parts = [];
  let from = 0;
  for (const { 0: route, 1: lead, 2: resource, index } of message.matchAll(ROUTE)) {
    if (!Object.hasOwn(PAGES, resource)) continue;
    const before = message.slice(from, index);
    const [section, title] = PAGES[resource];
    const article = LEADS[lead] ?? (/(^|[.!?] )$/.test(before) ? 'The ' : 'the ');
    parts.push(before, article, h('a', { href: `#/${section}` }, `${title} page`));
    from = index + route.length;
  }
  return h('span', parts, message.slice(from));
}
