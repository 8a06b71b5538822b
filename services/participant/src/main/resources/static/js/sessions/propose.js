// The form for a new session, empty or filled from an earlier one. What it would disclose is shown before it is proposed.

import { account, may, onlyFor } from '../account.js';
import { all, get, path, post } from '../api.js';
import { privacyFields, privacyOf } from '../privacy/fields.js';
import { privacyOutlook } from '../privacy/outlook.js';
import { fill, go, h, slot } from '../ui/dom.js';
import { plural } from '../ui/format.js';
import { checkboxes, field, fields, form, options, select } from '../ui/forms.js';
import { card, empty, heading, link } from '../ui/parts.js';
import { statementOf } from './disclosure.js';
import { moreSettings, settingsOf } from './settings.js';
import { titleOf } from './standing.js';
import { terms } from './terms.js';

const HOLDOUTS = [0, 0.1, 0.2, 0.3];

export function proposePage({ id: dataset }) {
  const title = heading('New session', 'Nothing derived from any site’s rows is sent until every member has approved.');
  return formPage(title, { dataset, holdout: 0.2 });
}

export async function rerunPage({ id }) {
  const session = await get(path`sessions/${id}`);
  const earlier = link(path`#/sessions/${id}`, titleOf(session));
  const title = heading('Rerun with changes', ['A new session, which starts from the terms of ', earlier, '.']);
  return formPage(title, { ...session.spec, dataset: session.dataset ?? session.spec?.dataset });
}

/** `start` is a spec, or part of one, with which the form is filled. */
async function formPage(title, start) {
  if (!may('analyst')) return [title, card(null, onlyFor('analyst', 'Proposing a session'))];
  const [datasets, peers, methods] = await Promise.all([all('datasets'), all('peers'), all('algorithms')]);
  if (!datasets.length) {
    const none = empty('No datasets yet', 'A session needs this site’s rows.', link('#/datasets', 'Go to Datasets'));
    return [title, card(null, none)];
  }
  const review = slot();
  let edits = 0;
  const draft = form('Review', specFields(start, datasets, peers, methods), async (data) => {
    const reviewed = edits;
    const shown = await proposal(specOf(data));
    // A form that changed meanwhile must not be proposed on the strength of this review.
    if (reviewed === edits) fill(review, shown).querySelector('h2').scrollIntoView();
  });
  draft.addEventListener('input', () => {
    edits++;
    fill(review);
  });
  return [title, card(null, h('div.narrow', draft)), review];
}

function specFields(start, datasets, peers, methods) {
  const {
    name,
    purpose,
    dataset: preferred,
    label: startLabel,
    holdout,
    members,
    exclude,
    privacy,
    ...settings
  } = start;
  const newestFirst = datasets.toSorted((a, b) => Date.parse(b.updatedAt) - Date.parse(a.updatedAt));
  const dataset = select(
    newestFirst.map((one) => [one.name, `${one.name} (${plural(one.rows, 'row')})`]),
    { name: 'dataset', change: followDataset },
    preferred,
  );
  const label = select([], { name: 'label', required: true, change: () => privacyPart.omit(label.value) });
  const excluded = slot();
  const heldBack = holdoutSelect(holdout ?? 0);
  // A private session lets no exact figure leave, so it cannot be tested on held-back rows.
  const privacyPart = privacyFields(privacy, (isOn) => {
    if (isOn !== heldBack.disabled) heldBack.value = isOn ? 0 : (holdout ?? 0);
    heldBack.disabled = isOn;
  });

  function followDataset() {
    const chosen = newestFirst[dataset.selectedIndex];
    const names = chosen.columns.map((column) => column.name);
    // An earlier spec may name columns as another member spells them. They stay on offer, so that none is lost unseen.
    const offered = (...earlier) => [
      ...new Set([...names, ...(chosen.name === preferred ? earlier.filter(Boolean) : [])]),
    ];
    fill(label, options(names.length > 1 ? [['', 'Choose…'], ...offered(startLabel)] : names, startLabel));
    fill(
      excluded,
      names.length > 1 && checkboxes('Columns to leave out', 'exclude', offered(...(exclude ?? [])), exclude),
    );
    privacyPart.follow(chosen);
    privacyPart.omit(label.value);
  }

  followDataset();
  const peerNames = peers.map((peer) => peer.name);
  return [
    fields(field('Dataset', dataset), field('Column to predict', label), field('Hold back for testing', heldBack)),
    fields(
      field('Name', h('input', { name: 'name', value: name, autocomplete: 'off' }), 'Optional. Lists show it'),
      field(
        'Purpose',
        h('input', { name: 'purpose', value: purpose, autocomplete: 'off' }),
        'Optional. Those who approve read it',
      ),
    ),
    peerNames.length
      ? checkboxes(
          'Train with',
          'members',
          peerNames,
          members ?? peerNames,
          'Every member must trust every other’s card.',
        )
      : h('p.muted', 'This site has no peers, so it would train alone. ', link('#/peers', 'Add a peer')),
    privacyPart.element,
    moreSettings(methods, excluded, settings),
  ];
}

function holdoutSelect(chosen) {
  const text = (share) => (share ? `${Number((100 * share).toPrecision(6))}% of rows` : 'None');
  const shares = [...new Set([...HOLDOUTS, chosen])].sort((a, b) => a - b);
  return select(
    shares.map((share) => [share, text(share)]),
    { name: 'holdout' },
    chosen,
  );
}

function specOf(data) {
  return {
    name: data.get('name').trim() || undefined,
    purpose: data.get('purpose').trim() || undefined,
    dataset: data.get('dataset'),
    label: data.get('label'),
    members: [account.card.name, ...data.getAll('members')],
    holdout: Number(data.get('holdout')) || undefined,
    privacy: privacyOf(data),
    ...settingsOf(data),
  };
}

async function proposal(spec) {
  const statement = await post('sessions/preview', spec);
  const [outlook, policy] = await Promise.all([
    privacyOutlook(spec, spec.dataset),
    get(path`datasets/${spec.dataset}/policy`),
  ]);
  const needsSteward = policy.effective.stewardApproval;
  // One key for one review: pressing again after a lost answer proposes nothing twice.
  const once = { 'Idempotency-Key': crypto.getRandomValues(new Uint32Array(4)).join('-') };
  const propose = async () => go(path`#/sessions/${(await post('sessions', spec, once)).id}`);
  return card(
    'What would leave this site',
    terms(spec),
    outlook,
    statementOf(statement),
    needsSteward
      ? form('Propose', h('p.muted', 'It then waits in the inbox for a steward of this site.'), propose)
      : form('Approve and propose', [], propose),
  );
}
