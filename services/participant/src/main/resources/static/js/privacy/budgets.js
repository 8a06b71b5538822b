// Each dataset's privacy budget: what is left, and the sessions that took the rest.

import { all, get, path } from '../api.js';
import { h } from '../ui/dom.js';
import { count, time } from '../ui/format.js';
import { card, empty, heading, link, table, tiles } from '../ui/parts.js';
import { titleOf } from '../sessions/standing.js';
import { amount } from './amounts.js';
import { restoreNotice, spentSinceBackup } from './restored.js';

const SUMMARY =
  'Each private session takes its ε and δ from the dataset’s budget, for good. A smaller ε is more private. ' +
  'Sessions without differential privacy are not counted here, and carry no guarantee.';

export const ledgerOf = (dataset) => get(path`datasets/${dataset}/ledger`);

export async function budgetsPage() {
  const ledgers = await Promise.all(
    (await all('datasets')).map(async ({ name }) => ({ name, ...(await ledgerOf(name)) })),
  );
  const none = () => empty('No datasets yet', 'Each dataset has its own budget.', link('#/datasets', 'Go to Datasets'));
  const isRestored = ledgers[0]?.unknownSince;
  return [
    heading('Budgets', SUMMARY),
    isRestored ? [restoreNotice(ledgers[0]), spentSinceBackup(ledgers.map(({ name }) => name))] : null,
    card(null, ledgers.length ? budgetTable(ledgers) : none()),
  ];
}

function budgetTable(ledgers) {
  return table(
    ledgers,
    ['Dataset', ({ name }) => link(path`#/budgets/${name}`, name)],
    ['ε left', (ledger) => gauge(ledger, 'epsilon')],
    ['δ left', (ledger) => gauge(ledger, 'delta')],
    ['Sessions', ({ charges }) => count(charges.length), 'number'],
  );
}

function gauge({ budget, remaining }, part) {
  const share = budget[part] ? remaining[part] / budget[part] : 0;
  return [`${amount(remaining[part])} of ${amount(budget[part])}`, h('meter', { value: share, 'aria-hidden': 'true' })];
}

export async function ledgerPage({ id }) {
  const [{ budget, remaining, charges, unknownSince }, sessions] = await Promise.all([ledgerOf(id), all('sessions')]);
  return [
    heading(`Budget of ${id}`, SUMMARY, h('a.button', { href: path`#/policy/${id}` }, 'Its policy')),
    restoreNotice({ unknownSince }),
    tiles(
      ['ε left', amount(remaining.epsilon), `of ${amount(budget.epsilon)}`],
      ['δ left', amount(remaining.delta), `of ${amount(budget.delta)}`],
      ['Charges', count(charges.length), 'none is refunded'],
    ),
    card('Charges', charges.length ? chargeTable(charges, sessions) : h('p.muted', 'Nothing has been charged.')),
  ];
}

function chargeTable(charges, sessions) {
  const byId = new Map(sessions.map((session) => [session.id, session]));
  const named = (id) =>
    byId.has(id)
      ? link(path`#/sessions/${id}`, titleOf(byId.get(id)))
      : h('span.name', { title: id }, 'A deleted session, or an amount entered after a restore');
  return table(
    charges.toReversed(),
    ['Session', ({ session, chargedAt }) => [named(session), h('small', time(chargedAt))]],
    ['ε', ({ cost }) => amount(cost.epsilon), 'number'],
    ['δ', ({ cost }) => amount(cost.delta), 'number'],
  );
}
