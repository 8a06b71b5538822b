// The fields of a spec that only regressions have.

import { h } from '../ui/dom.js';
import { checkbox, field, fields, givenIn, select } from '../ui/forms.js';
import { folded } from '../ui/parts.js';
import { groupsIn, repeated } from '../ui/repeated.js';
import { analysisOf, onlyWith, REGRESSIONS } from './analyses.js';

export const REGRESSION_FIELDS = ['siteEffects', 'robust', 'missing', 'reference'];
const ON_MISSING = [
  ['', 'Leave it out, unless there is a ridge'],
  ['drop', 'Leave it out'],
  ['mean', 'Put the mean in its place'],
];

export function regressionFields(start, columns) {
  const reference = ([column, level] = []) => [
    field('Column of categories', columns.one('reference.column', column)),
    field('Its reference value', h('input', { name: 'reference.level', value: level })),
  ];
  // An SVM's C is not carried over, since here it would take away the intervals.
  const ridge = analysisOf(start) === 'svm' ? [] : [start.C ?? []].flat();
  return onlyWith(
    REGRESSIONS,
    folded(
      'Settings of the regression',
      onlyWith(
        ['logistic', 'linear', 'poisson'],
        checkbox('Give each site an intercept of its own', { name: 'siteEffects', checked: start.siteEffects }),
      ),
      checkbox('Give robust standard errors (HC0)', { name: 'robust', checked: start.robust }),
      fields(
        field('If a row lacks a value', select(ON_MISSING, { name: 'missing' }, start.missing)),
        field(
          'Ridge, as C',
          h('input', { name: 'C', value: ridge.join(', '), placeholder: 'None' }),
          'Smaller shrinks more. With several, cross-validation chooses. A ridge has no intervals',
        ),
      ),
      repeated('Another reference', reference, Object.entries(start.reference ?? {})).element,
      h('small', 'The other values of a column are compared with its reference value.'),
    ),
  );
}

export function regressionOf(data) {
  const given = givenIn(data);
  const references = groupsIn(data, 'reference.column', 'reference.level');
  if (!references.flat().every(Boolean)) throw new Error('A reference needs both a column and a value.');
  return {
    siteEffects: given('siteEffects', Boolean),
    robust: given('robust', Boolean),
    missing: given('missing'),
    reference: references.length ? Object.fromEntries(references) : undefined,
  };
}
