// After a restore the ledgers lack the charges made since the backup. A steward enters them here, once.

import { onlyFor } from '../account.js';
import { put } from '../api.js';
import { go, h } from '../ui/dom.js';
import { time } from '../ui/format.js';
import { field, form } from '../ui/forms.js';
import { card, link, notice } from '../ui/parts.js';

export function restoreNotice({ unknownSince }) {
  return (
    unknownSince &&
    notice(
      'bad',
      'This site was restored, and its budgets are not known',
      h(
        'p',
        `Charges since ${time(unknownSince)} are missing. Private sessions are refused until a steward enters them on the `,
        link('#/budgets', 'Budgets page'),
        '.',
      ),
    )
  );
}

export function spentSinceBackup(datasets) {
  const input = (name) => h('input', { name, type: 'number', step: 'any', min: 0, required: true });
  const content = [
    h(
      'p.muted',
      'Add up the private sessions since the backup, from an exported audit log or the other members’ lists. Enter 0 where there were none. This can be done only once.',
    ),
    datasets.map((name) =>
      h(
        'div.pair',
        field(`ε spent on ${name}`, input(`epsilon:${name}`)),
        field(`δ spent on ${name}`, input(`delta:${name}`)),
      ),
    ),
  ];

  async function charge(data) {
    const spent = datasets
      .map((name) => [name, { epsilon: Number(data.get(`epsilon:${name}`)), delta: Number(data.get(`delta:${name}`)) }])
      .filter(([, { epsilon, delta }]) => epsilon || delta);
    await put('policy/spent-since-backup', { datasets: Object.fromEntries(spent) });
    go();
  }

  return card(
    'Spent since the backup',
    onlyFor('steward', 'Entering it', () => h('div.narrow', form('Charge these amounts', content, charge))),
  );
}
