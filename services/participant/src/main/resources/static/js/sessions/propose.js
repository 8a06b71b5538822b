// The form for a new session. Proposing is also this site's approval, so the disclosure statement comes first.

import { account, may, onlyFor } from '../account.js';
import { all, path, post } from '../api.js';
import { fill, go, h, slot } from '../ui/dom.js';
import { plural } from '../ui/format.js';
import { checkboxes, field, fields, form, options, select } from '../ui/forms.js';
import { card, empty, heading, link } from '../ui/parts.js';
import { statementOf } from './disclosure.js';
import { moreSettings, settingsOf } from './settings.js';
import { terms } from './terms.js';

const HOLDOUTS = [
  ['0', 'None'],
  ['0.1', '10% of rows'],
  ['0.2', '20% of rows'],
  ['0.3', '30% of rows'],
];

export async function proposePage({ detail: preferred }) {
  const title = heading('New session', 'Nothing derived from any site’s rows is sent until every member has approved.');
  if (!may('analyst')) return [title, card(null, onlyFor('analyst', 'Proposing a session'))];
  const [datasets, peers, methods] = await Promise.all([all('datasets'), all('peers'), all('algorithms')]);
  if (!datasets.length) {
    return [
      title,
      card(null, empty('No datasets yet', 'A session needs this site’s rows.', link('#/datasets', 'Go to Datasets'))),
    ];
  }
  const review = slot();
  const draft = form('Review', essentials(datasets, preferred, peers, methods), async (data) => {
    const spec = specOf(data);
    fill(review, proposal(spec, await post('sessions/preview', spec)));
    review.querySelector('h2').scrollIntoView();
  });
  draft.addEventListener('input', () => fill(review));
  return [title, card(null, h('div.narrow', draft)), review];
}

function essentials(datasets, preferred, peers, methods) {
  const newestFirst = datasets.toSorted((a, b) => Date.parse(b.updatedAt) - Date.parse(a.updatedAt));
  const dataset = select(
    newestFirst.map(({ name, rows }) => [name, `${name} (${plural(rows, 'row')})`]),
    { name: 'dataset', change: offerColumns },
    preferred,
  );
  const label = select([], { name: 'label', required: true });
  const excluded = slot();

  function offerColumns() {
    const names = newestFirst[dataset.selectedIndex].columns.map(({ name }) => name);
    fill(label, options(names.length > 1 ? [['', 'Choose…'], ...names] : names));
    fill(excluded, names.length > 1 && checkboxes('Columns to leave out', 'exclude', names));
  }

  offerColumns();
  const names = peers.map(({ name }) => name);
  return [
    fields(
      field('Dataset', dataset),
      field('Column to predict', label),
      field('Hold back for testing', select(HOLDOUTS, { name: 'holdout' }, '0.2')),
    ),
    names.length
      ? checkboxes('Train with', 'members', names, names, 'Every member must trust every other’s card.')
      : h('p.muted', 'This site has no peers, so it would train alone. ', link('#/peers', 'Add a peer')),
    moreSettings(methods, excluded),
  ];
}

function specOf(data) {
  return {
    dataset: data.get('dataset'),
    label: data.get('label'),
    members: [account.card.name, ...data.getAll('members')],
    holdout: Number(data.get('holdout')) || undefined,
    ...settingsOf(data),
  };
}

function proposal(spec, statement) {
  // One key for one review: pressing again after a lost answer proposes nothing twice.
  const once = { 'Idempotency-Key': crypto.getRandomValues(new Uint32Array(4)).join('-') };
  return card(
    'What would leave this site',
    terms(spec),
    statementOf(statement),
    form('Approve and propose', [], async () => {
      go(path`#/sessions/${(await post('sessions', spec, once)).id}`);
    }),
  );
}
