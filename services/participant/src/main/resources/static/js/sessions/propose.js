// The form for a new session, empty or filled from an earlier one. What it would disclose is shown before it is proposed.

import { account, may, onlyFor } from '../account.js';
import { all, get, path, post } from '../api.js';
import { peerOffers } from '../peers/offers.js';
import { privacyFields, privacyOf } from '../privacy/fields.js';
import { privacyOutlook } from '../privacy/outlook.js';
import { fill, go, h, slot } from '../ui/dom.js';
import { plural } from '../ui/format.js';
import { checkboxes, field, fields, form, givenIn, select } from '../ui/forms.js';
import { card, empty, heading, link } from '../ui/parts.js';
import { CLASSIFIERS, onlyWith, showFieldsOf } from './analyses.js';
import { columnChoices } from './column-choices.js';
import { statementOf, withheldIn } from './disclosure.js';
import { OUTCOME_FIELDS, outcomeFields, outcomeOf } from './outcome-fields.js';
import { REGRESSION_FIELDS, regressionFields, regressionOf } from './regression-fields.js';
import { SELECTION_FIELDS, selectionFields, selectionOf } from './selection.js';
import { moreSettings, settingsOf } from './settings.js';
import { titleOf } from './standing.js';
import { terms } from './terms.js';

const OWN_CONTROLS = [
  'name',
  'purpose',
  'dataset',
  'members',
  'privacy',
  ...OUTCOME_FIELDS,
  ...SELECTION_FIELDS,
  ...REGRESSION_FIELDS,
];

export function proposePage({ id: dataset }) {
  const title = heading(
    'New session',
    'Members first see the terms and the names of your columns. No value or figure from any site’s rows is sent until all have approved.',
  );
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
  const newestFirst = datasets.toSorted((a, b) => Date.parse(b.updatedAt) - Date.parse(a.updatedAt));
  const dataset = select(
    newestFirst.map((one) => [one.name, `${one.name} (${plural(one.rows, 'row')})`]),
    { name: 'dataset', change: followDataset },
    start.dataset,
  );
  const peerNames = peers.map((peer) => peer.name);
  const offers = peerOffers(peerNames);
  const columns = columnChoices(start.dataset);
  const outcome = outcomeFields(start, columns);
  let privacyIsTicked;
  const privacyPart = privacyFields(start.privacy, (isOn) => outcome.adapt((privacyIsTicked = isOn)));
  const optional = (title, name, maxlength, hint) =>
    field(title, h('input', { name, value: start[name], maxlength, autocomplete: 'off' }), `Optional. ${hint}`);
  const content = slot(
    field('Dataset', dataset),
    outcome.element,
    fields(
      optional('Name', 'name', 100, 'Lists show it'),
      optional('Purpose', 'purpose', 2000, 'Those who approve read it'),
    ),
    peerNames.length
      ? [
          checkboxes(
            'Together with',
            'members',
            peerNames,
            start.members ?? peerNames,
            'Every member must trust every other’s card.',
          ),
          offers.element,
        ]
      : h('p.muted', 'This site has no peers, so it would work alone. ', link('#/peers', 'Add a peer')),
    onlyWith(CLASSIFIERS, privacyPart.element),
    selectionFields(start, columns),
    regressionFields(start, columns),
    moreSettings(methods, Object.fromEntries(Object.entries(start).filter(([key]) => !OWN_CONTROLS.includes(key)))),
  );

  function followDataset() {
    [columns, offers, privacyPart].forEach((part) => part.follow(newestFirst[dataset.selectedIndex]));
    privacyPart.omit(outcome.label.value);
  }

  function followAnalysis() {
    showFieldsOf(outcome.analysis.value, content);
    outcome.adapt(privacyIsTicked);
  }

  outcome.analysis.addEventListener('change', followAnalysis);
  outcome.label.addEventListener('change', () => privacyPart.omit(outcome.label.value));
  followDataset();
  followAnalysis();
  return content;
}

function specOf(data) {
  const text = (name) => givenIn(data)(name)?.trim();
  return {
    name: text('name'),
    purpose: text('purpose'),
    dataset: data.get('dataset'),
    members: [account.card.name, ...data.getAll('members')],
    privacy: privacyOf(data),
    ...outcomeOf(data),
    ...selectionOf(data),
    ...regressionOf(data),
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
    withheldIn(statement).length > 0 &&
      h(
        'small',
        needsSteward
          ? 'The steward who approves can release a withheld column.'
          : 'To release a withheld column, a steward uploads the file again and names it in keep, under Reading options.',
      ),
    needsSteward
      ? form('Propose', h('p.muted', 'It then waits in the inbox for a steward of this site.'), propose)
      : form('Approve and propose', [], propose),
  );
}
