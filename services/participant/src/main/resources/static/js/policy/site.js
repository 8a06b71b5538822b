// The site's policy, and which datasets have stricter rules of their own.

import { all, get, path } from '../api.js';
import { h } from '../ui/dom.js';
import { card, heading, link, table } from '../ui/parts.js';
import { ruleProperty, rulesOf, ruleTitle, ruleValue } from './rules.js';

export async function policyPage() {
  const [site, datasets] = await Promise.all([get('policy'), all('datasets')]);
  const policies = await Promise.all(
    datasets.map(async ({ name }) => ({ name, ...(await get(path`datasets/${name}/policy`)) })),
  );
  return [
    heading('Policy', 'What this site enforces, whatever a proposer asks for.'),
    card(
      'The site’s rules',
      table(
        rulesOf(site),
        ['Rule', (rule) => [ruleTitle(rule), h('small', ruleProperty(rule))]],
        ['In force', (rule) => ruleValue(site[rule])],
      ),
      h('small', 'Your operator sets these in the configuration, under entente.policy.'),
    ),
    policies.length > 0 &&
      card(
        'Stricter rules for one dataset',
        table(policies, ['Dataset', ({ name }) => link(path`#/policy/${name}`, name)], ['Its own rules', ownRules]),
      ),
  ];
}

function ownRules({ own }) {
  const rules = Object.entries(own).map(([rule, value]) => h('div', `${ruleTitle(rule)}: ${ruleValue(value)}`));
  return rules.length ? rules : h('span.muted', 'None');
}
