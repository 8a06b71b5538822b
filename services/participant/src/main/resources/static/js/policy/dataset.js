// One dataset's own rules, which a steward can set.

import { may, onlyFor } from '../account.js';
import { get, path, put } from '../api.js';
import { h } from '../ui/dom.js';
import { field, fields, form, select } from '../ui/forms.js';
import { listText, parseList } from '../ui/lists.js';
import { card, heading, notice, table } from '../ui/parts.js';
import { RULES, rulesOf, ruleTitle, ruleValue } from './rules.js';

const READERS = { count: Number, amount: Number, flag: (text) => text === 'true', list: parseList };
const FLAG_CHOICES = [
  ['', 'As the site'],
  ['true', 'Yes'],
  ['false', 'No'],
];

export async function datasetPolicyPage({ id }) {
  const route = path`datasets/${id}/policy`;
  const [site, { own, effective }] = await Promise.all([get('policy'), get(route)]);
  const inForce = () =>
    table(rulesOf(effective), ['Rule', ruleTitle], ['In force', (rule) => ruleValue(effective[rule])]);
  return [
    heading(
      `Policy of ${id}`,
      'A dataset’s rules can only be stricter than the site’s. They stay with its name when the rows are replaced.',
      h('a.button', { href: path`#/budgets/${id}` }, 'Its budget'),
    ),
    card(null, may('steward') ? rulesForm(route, site, own) : [inForce(), onlyFor('steward', 'Changing them')]),
  ];
}

function rulesForm(route, site, own) {
  const rules = rulesOf(site).filter((rule) => Object.hasOwn(RULES, rule));
  const controls = rules.map((rule) =>
    field(ruleTitle(rule), control(rule, own[rule]), `The site: ${ruleValue(site[rule])}`),
  );
  const content = [h('p.muted', 'Leave a field empty to follow the site’s rule.'), h('div.roomy', fields(controls))];
  return form('Save', content, async (data) => {
    const read = (rule) => (data.get(rule).trim() ? READERS[RULES[rule][1]](data.get(rule)) : undefined);
    // Saving replaces all the dataset's rules, so those that have no field here are sent back unchanged.
    await put(route, { ...own, ...Object.fromEntries(rules.map((rule) => [rule, read(rule)])) });
    return notice('good', 'Saved', 'Sessions that are approved from now on must meet these rules.');
  });
}

function control(name, value) {
  const [, kind] = RULES[name];
  if (kind === 'flag') return select(FLAG_CHOICES, { name }, String(value ?? ''));
  if (kind === 'list') return h('input', { name, value: listText(value) });
  return h('input', { name, value, type: 'number', min: 0, step: kind === 'count' ? 1 : 'any' });
}
