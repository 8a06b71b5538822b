// What pages are made of. A tone is one of good, warn, bad, active and quiet.

import { h } from './dom.js';
import { withPages } from './messages.js';

export function heading(title, summary, ...actions) {
  const text = h('div', h('h1', { tabindex: -1 }, title), summary && h('p.muted', summary));
  return h('div.heading', text, h('div.row', actions));
}

export const card = (title, ...content) => h('section.card.stack', title && h('h2', title), content);
export const columns = (...cards) => h('div.columns', cards);
export const folded = (title, ...content) => h('details', h('summary', title), h('div.stack', content));
export const badge = (tone, text) => h(`span.badge.${tone}`, text);
export const link = (href, text) => h('a', { href }, text);
export const callToAction = (href, text) => h('a.button.primary', { href }, text);
export const empty = (title, advice, action) => h('div.empty', h('h2', title), h('p', advice), action);
export const failure = (error) => h('div.notice.bad', { role: 'alert' }, withPages(error.message));
export const bullets = (texts) =>
  h(
    'ul',
    texts.map((text) => h('li', text)),
  );

export function notice(tone, title, ...content) {
  return h(`div.notice.${tone}`, { role: 'status' }, h('strong', title), content);
}

export function warnings(texts) {
  if (!texts?.length) return null;
  return notice(
    'warn',
    'Worth a look',
    texts.length === 1 ? h('p', withPages(texts[0])) : bullets(texts.map(withPages)),
  );
}

/** From pairs of name and value. */
export function facts(pairs) {
  return h(
    'dl.facts',
    pairs.map(([name, value]) => [h('dt', name), h('dd', value)]),
  );
}

/** Headline figures, from triples of name, value and note. */
export function tiles(...figures) {
  return h(
    'dl.tiles',
    figures.map(([name, value, note]) => h('div.tile', h('dt', name), h('dd', value, h('small', note)))),
  );
}

/** A column is a heading and the function that gives an item's cell, then perhaps a style: 'number' or 'half'. */
export function table(items, ...shown) {
  const head = shown.map(([title, , style]) => h('th', { scope: 'col', class: style }, title));
  const row = (item) =>
    h(
      'tr',
      shown.map(([title, cell, style]) =>
        h('td', { class: style, 'data-heading': title.textContent ?? title }, h('div', cell(item))),
      ),
    );
  const isWide = shown.filter(([, , style]) => !style).length > 2;
  return h('div.scroll', h(isWide ? 'table.wide' : 'table', h('thead', h('tr', head)), h('tbody', items.map(row))));
}

/** Boxes that scroll, down or sideways, and that the keyboard can therefore reach. */
const scrolling = (box) => (name, content) => h(box, { tabindex: 0, role: 'group', 'aria-label': name }, content);
export const long = scrolling('div.long');
export const sideways = scrolling('div.scroll');

/** A table of figures, which keeps its shape on a narrow screen. Columns are as for `table`, and the first names the row. */
export function grid(name, items, [corner, rowTitle], ...shown) {
  const head = h(
    'tr',
    h('th', { scope: 'col' }, corner),
    shown.map(([title]) => h('th.number', { scope: 'col' }, title)),
  );
  const row = (item) =>
    h(
      'tr',
      h('th', { scope: 'row' }, rowTitle(item)),
      shown.map(([, cell]) => h('td.number', cell(item))),
    );
  return sideways(name, h('table.grid', h('thead', head), h('tbody', items.map(row))));
}
