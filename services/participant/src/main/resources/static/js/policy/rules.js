// The rules of a policy, in plain words. One that is not listed here is shown under its own name.

import { listText } from '../ui/lists.js';

/** By field: the rule's title, and whether it takes a count, an amount, a yes or no, or a list. */
export const RULES = {
  requirePrivacy: ['Sessions must use differential privacy', 'flag'],
  maxEpsilon: ['Largest ε of one session', 'amount'],
  epsilonBudget: ['Budget of ε for all sessions on a dataset', 'amount'],
  deltaBudget: ['Budget of δ for all sessions on a dataset', 'amount'],
  stewardApproval: ['A steward approves this site’s own proposals too', 'flag'],
  minMembers: ['Fewest members of a session', 'count'],
  minProtocol: ['Oldest protocol version of a member', 'count'],
  minRows: ['Fewest rows with which this site takes part', 'count'],
  minLevelRows: ['Fewest rows that share a value before it is named', 'count'],
  algorithms: ['Methods accepted', 'list'],
  allowRowLevel: ['Methods that disclose single rows are accepted', 'flag'],
  fullMatrices: ['Products of pairs of features may be summed', 'flag'],
  minRowsPerFeature: ['Rows for each feature before such products are summed', 'count'],
  minEffectiveRows: ['Fewest rows behind a feature in such products', 'count'],
};

export const ruleTitle = (rule) => (Object.hasOwn(RULES, rule) ? RULES[rule][0] : rule);

/** The name by which the configuration and a refusal call the rule. */
export const ruleProperty = (rule) => rule.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The rules to show for a policy. The API leaves out max-epsilon and algorithms when they set no limit. */
export function rulesOf(policy) {
  const known = Object.keys(RULES).filter((rule) => rule in policy || ['maxEpsilon', 'algorithms'].includes(rule));
  return [...new Set([...known, ...Object.keys(policy)])];
}

export function ruleValue(value) {
  if (value == null) return 'No limit';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return Array.isArray(value) ? listText(value) : String(value);
}
