// One dataset: how it was read, its columns, and what a steward can do with it.

import { may, onlyFor } from '../account.js';
import { all, get, path, post, put, remove } from '../api.js';
import { go, h } from '../ui/dom.js';
import { count, holds, percent, plural, time, words } from '../ui/format.js';
import { checkboxes, field, form, guarded } from '../ui/forms.js';
import { badge, callToAction, card, columns, heading, long, table, warnings } from '../ui/parts.js';
import { offerCard } from './offer.js';
import { readOptions, readQuery } from './read-options.js';

const MOST_COLUMNS = 500;

export async function datasetPage({ id }) {
  const route = path`datasets/${id}`;
  const [dataset, peers] = await Promise.all([get(route), all('peers')]);
  const summary = `${plural(dataset.rows, 'row')} · ${plural(dataset.columns.length, 'column')} · changed ${time(dataset.updatedAt)}`;
  return [
    heading(
      dataset.name,
      summary,
      may('steward') && erasure(route, dataset),
      h('a.button', { href: path`#/policy/${id}` }, 'Its policy'),
      h('a.button', { href: path`#/budgets/${id}` }, 'Its budget'),
      may('analyst') && callToAction(path`#/sessions/new/${id}`, 'New session'),
    ),
    warnings(dataset.warnings),
    columns(columnPreview(dataset), guesses(dataset)),
    columns(autoApproval(route, dataset, peers), await offerCard(route, peers)),
    card(
      'Add rows',
      onlyFor('steward', 'Adding rows', () => appendForm(route)),
    ),
  ];
}

function columnPreview({ columns: found, rows }) {
  return card(
    'Columns',
    long(
      'Columns',
      table(
        found.slice(0, MOST_COLUMNS),
        ['Name', ({ name }) => h('span.name', name)],
        ['Holds', holding],
        [
          'Missing',
          ({ missing }) => (missing ? `${count(missing)} (${percent(missing / rows)})` : h('span.muted', 'none')),
          'number',
        ],
      ),
    ),
    found.length > MOST_COLUMNS && h('small', `The first ${MOST_COLUMNS} of ${count(found.length)}.`),
  );
}

function holding({ type, content }) {
  if (content === 'identifier' || content === 'free-text') return badge('warn', `${words(content)}: left out`);
  return { dates: 'Dates', booleans: 'Yes or no' }[content] ?? words(holds(type));
}

function guesses(dataset) {
  const given = Object.entries(dataset.options).map(([option, value]) => ({
    option,
    value,
    reason: 'Given at upload',
  }));
  return card(
    'How the file was read',
    table(
      [...given, ...dataset.guesses],
      ['Option', ({ option }) => option],
      ['Read as', ({ value, reason }) => [value, h('small', reason)]],
    ),
    h('small', 'If a guess is wrong, upload the file again and set that option under Reading options.'),
  );
}

function autoApproval(route, { autoApprove }, peers) {
  const names = [...new Set([...peers.map((peer) => peer.name), ...autoApprove])];
  const now = (approved) =>
    h(
      'p',
      { role: 'status' },
      approved.length
        ? `Proposals from ${approved.join(', ')} need no approval.`
        : 'Every proposal waits in the inbox.',
    );
  if (!may('steward') || !names.length) return card('Standing approval', now(autoApprove));
  const hint = 'Their sessions on this dataset start at once, within this site’s policy. All others wait in the inbox.';
  return card(
    'Standing approval',
    form('Save', checkboxes('Approve without asking', 'peers', names, autoApprove, hint), async (data) =>
      now((await put(`${route}/auto-approve`, { peers: data.getAll('peers') })).autoApprove),
    ),
  );
}

function appendForm(route) {
  const file = h('input', { type: 'file', required: true });
  return form('Add rows', [field('File with the same columns', file), readOptions()], async (data) => {
    const batch = await post(`${route}/rows${readQuery(data)}`, file.files[0]);
    if (!batch.warnings.length) return go();
    file.value = '';
    return [h('p', `${plural(batch.rows, 'row')} added.`), warnings(batch.warnings)];
  });
}

function erasure(route, { name }) {
  const consequence = h(
    'p',
    'Its rows are deleted for good, and unfinished sessions that use them fail. Models stay, unless they hold rows.',
  );
  return guarded('Erase', `Erase ${name}?`, consequence, async () => {
    await remove(route);
    go('#/datasets');
  });
}
