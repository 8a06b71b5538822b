// Amounts of differential privacy, and what is left of a dataset's budget.

import { path } from '../api.js';
import { h } from '../ui/dom.js';
import { badge, link, notice } from '../ui/parts.js';

/** Twelve digits hide the binary remainder of a subtraction, and nothing that anyone typed. */
export function amount(value) {
  const rounded = Number(value.toPrecision(12));
  return rounded > 0 && rounded < 0.001 ? rounded.toExponential() : String(rounded);
}

/** With spaces at which a line does not break. */
const equation = (letter, value) => `${letter}\u00a0=\u00a0${amount(value)}`;

export const privacyText = ({ epsilon, delta }) => `${equation('ε', epsilon)} and ${equation('δ', delta)}`;
export const privacyBadge = (epsilon) => epsilon != null && badge('good', `Private, ε = ${amount(epsilon)}`);
export const privacyTile = ({ epsilon, delta }) => [
  'Privacy',
  `ε = ${amount(epsilon)}`,
  `δ = ${amount(delta)}, for each row`,
];

/** What a private session would take from a dataset's ledger. */
export function chargeNotice(dataset, { remaining }, cost) {
  const after = { epsilon: remaining.epsilon - cost.epsilon, delta: remaining.delta - cost.delta };
  const fits = after.epsilon >= 0 && after.delta >= 0;
  return notice(
    fits ? 'active' : 'bad',
    fits ? `This session costs ${privacyText(cost)}` : `The budget does not cover ${privacyText(cost)}`,
    h('p', budgetLeft(dataset, remaining), fits && ` Afterwards it has ${privacyText(after)}.`),
    fits && h('p', 'The charge is made once every member has approved, and is not refunded if the session then fails.'),
  );
}

export function budgetLeft(dataset, remaining) {
  return ['The ', link(path`#/budgets/${dataset}`, `budget of ${dataset}`), ` has ${privacyText(remaining)} left.`];
}
