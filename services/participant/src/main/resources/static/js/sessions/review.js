// One proposal: its terms, how this site's rows fit them, what it would disclose, and the decision.

import { may, onlyFor } from '../account.js';
import { all, get, path, post } from '../api.js';
import { privacyOutlook } from '../privacy/outlook.js';
import { fill, go, h, slot } from '../ui/dom.js';
import { plural, time } from '../ui/format.js';
import { checkboxes, field, form, select } from '../ui/forms.js';
import { redrawing } from '../ui/live.js';
import { withPages } from '../ui/messages.js';
import { bullets, card, failure, folded, link, notice } from '../ui/parts.js';
import { statementOf, withheldIn } from './disclosure.js';
import { endButton } from './end.js';
import { matching } from './matching.js';
import { renamed, renamings } from './renamings.js';
import { titleOf } from './standing.js';
import { terms } from './terms.js';

const RELEASE_HINT =
  'Release a column only if its values name nobody. They then leave in the clear, and are listed above.';

export async function review(session) {
  const route = path`sessions/${session.id}`;
  const dataset = datasetChoice(session, await all('datasets'));
  const [columnNames, classNames] = [renamings('columns', 'column'), renamings('labels', 'class')];
  const otherNames = folded('Our columns or classes have other names', columnNames.element, classNames.element);
  const [objections, comparison, statement, releases] = [slot(), slot(), slot(), slot()];
  const offerReleases = redrawing(
    releases,
    (names) => names.length > 0 && checkboxes('Release for this session', 'keep', names, approval().keep, RELEASE_HINT),
  );
  const choices = h(
    'form.stack',
    { submit: (event) => event.preventDefault(), change: check },
    card(
      'This site’s rows',
      h('div.narrow.stack', dataset.field, objections, comparison, may('steward') && otherNames),
    ),
    card('What would leave this site', statement, releases),
  );
  let checks = 0;

  /** The body of an approval, with the pairs of names that `counts`. */
  function approval(counts = () => true) {
    const data = new FormData(choices);
    const pairs = (group) => Object.fromEntries(renamed(data, group).filter(counts));
    return {
      dataset: dataset.control.value,
      columns: pairs('columns'),
      labels: pairs('labels'),
      keep: data.getAll('keep'),
    };
  }

  /** A dataset has rows and rules of its own, so everything shown follows the choices. */
  async function check() {
    const thisCheck = ++checks;
    // A pair with one name is still being typed.
    const tried = approval((pair) => pair.every(Boolean));
    const canTry = tried.dataset && session.spec;
    try {
      const [report, outlook] = await Promise.all([
        canTry && may('steward')
          ? post(`${route}/check`, tried)
          : get(`${route}/disclosure` + (tried.dataset && path`?dataset=${tried.dataset}`)),
        canTry ? privacyOutlook(session.spec, tried.dataset) : null,
      ]);
      if (thisCheck !== checks) return;
      fill(objections, tried.dataset ? verdict(report) : null, outlook);
      fill(comparison, report.comparison && matching(report.comparison, accept));
      fill(statement, statementOf(report.statement));
      if (may('steward')) offerReleases([...new Set([...withheldIn(report.statement), ...tried.keep])].sort());
    } catch (error) {
      if (thisCheck !== checks) return;
      fill(objections, failure(error));
      fill(statement, h('p.muted', 'It cannot be shown until the fault above is mended.'));
    }
  }

  function accept(pairs) {
    pairs.forEach(columnNames.add);
    otherNames.open = true;
    otherNames.querySelector('summary').focus();
    return check();
  }

  async function approve() {
    if (!choices.reportValidity()) return;
    await post(`${route}/approve`, approval());
    go(`#/${route}`);
  }

  // What was released of one dataset says nothing of another.
  dataset.control.addEventListener('change', () => offerReleases([]));
  await check();
  return [
    card(
      titleOf(session),
      h('p.muted', `Proposed by ${session.proposer}, ${time(session.proposedAt)}.`),
      session.spec && terms(session.spec),
    ),
    choices,
    card(
      'Your decision',
      onlyFor('steward', 'Approving or rejecting', () => form('Approve', [], approve, endButton(session.id, 'reject'))),
    ),
  ];
}

function datasetChoice(session, datasets) {
  const control = select(
    [['', 'Choose…'], ...datasets.map(({ name, rows }) => [name, `${name} (${plural(rows, 'row')})`])],
    { required: true },
    session.dataset ?? session.spec?.dataset,
  );
  const hint = datasets.length
    ? 'Approving does not send its name to the others.'
    : ['There is none yet. ', link('#/datasets', 'Upload one'), ', then come back.'];
  return { control, field: field('This site’s dataset', control, hint) };
}

function verdict({ refusal, problems, statement, comparison }) {
  const doubtful = comparison?.columns.some(({ own }) => own == null) || comparison?.onlyHere.length > 0;
  return [
    refusal && notice('bad', 'This site’s policy forbids it', refusal),
    problems.length > 0 && notice('bad', 'These rows do not fit the proposal', bullets(problems.map(withPages))),
    !refusal &&
      !problems.length &&
      !doubtful &&
      statement &&
      notice('good', 'The check of these rows found no obstacle'),
  ];
}
