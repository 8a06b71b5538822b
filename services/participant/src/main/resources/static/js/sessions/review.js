// One proposal: its terms, what it would disclose, and the decision, with the dataset that this site brings.

import { onlyFor } from '../account.js';
import { all, get, path, post } from '../api.js';
import { privacyOutlook } from '../privacy/outlook.js';
import { fill, go, h, slot } from '../ui/dom.js';
import { plural, time } from '../ui/format.js';
import { field, form, select } from '../ui/forms.js';
import { card, failure, folded, link, notice } from '../ui/parts.js';
import { statementOf } from './disclosure.js';
import { endButton } from './end.js';
import { renamed, renamings } from './renamings.js';
import { titleOf } from './standing.js';
import { terms } from './terms.js';

export async function review(session) {
  const datasets = await all('datasets');
  const choices = datasets.map(({ name, rows }) => [name, `${name} (${plural(rows, 'row')})`]);
  const dataset = select(
    [['', 'Choose…'], ...choices],
    { name: 'dataset', required: true },
    session.dataset ?? session.spec?.dataset,
  );
  const [statement, objections] = [slot(), slot()];

  /** A dataset may have stricter rules than its site, so the statement follows the choice. */
  async function restate() {
    const name = dataset.value;
    const [report, outlook] = await Promise.all([
      get(path`sessions/${session.id}/disclosure` + (name && path`?dataset=${name}`)),
      name && session.spec && privacyOutlook(session.spec, name),
    ]);
    if (name !== dataset.value) return;
    fill(statement, statementOf(report.statement));
    fill(
      objections,
      report.refusal && notice('bad', 'This site’s policy forbids it', report.refusal),
      missingLabel(session.spec?.label, datasets[dataset.selectedIndex - 1]),
      outlook || null,
    );
  }

  dataset.addEventListener('change', () => restate().catch((error) => fill(objections, failure(error))));
  await restate();
  return [
    card(
      titleOf(session),
      h('p.muted', `Proposed by ${session.proposer}, ${time(session.proposedAt)}.`),
      session.spec && terms(session.spec),
    ),
    card('What would leave this site', statement),
    card(
      'Your decision',
      onlyFor('steward', 'Approving or rejecting', () => h('div.narrow', decision(session, dataset, objections))),
    ),
  ];
}

function missingLabel(label, dataset) {
  const key = (name) => name.trim().toLowerCase();
  if (!label || !dataset || dataset.columns.some(({ name }) => key(name) === key(label))) return null;
  return notice(
    'warn',
    `${dataset.name} has no column named ${label}`,
    'Choose another dataset, or say below what the column is called here.',
  );
}

function decision(session, dataset, objections) {
  const hint =
    dataset.length > 1
      ? 'Its name is not sent to the others.'
      : ['There is none yet. ', link('#/datasets', 'Upload one'), ', then come back.'];
  return form(
    'Approve',
    [
      field('This site’s dataset', dataset, hint),
      objections,
      folded('Our columns or classes have other names', renamings('columns', 'column'), renamings('labels', 'class')),
    ],
    async (data) => {
      await post(path`sessions/${session.id}/approve`, {
        dataset: dataset.value,
        columns: renamed(data, 'columns'),
        labels: renamed(data, 'labels'),
      });
      go(path`#/sessions/${session.id}`);
    },
    endButton(session.id, 'reject'),
  );
}
