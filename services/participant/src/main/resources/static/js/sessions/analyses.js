// What a session can compute, and the parts of a form that belong to only some of it.

import { h } from '../ui/dom.js';

/** `label` says what the label is, `gives` what comes of it, and `ratio` what the exponential of a coefficient is called. */
export const ANALYSES = {
  svm: {
    label: 'Classes',
    name: 'Support vector machine',
    gives: 'A classifier. For a rare outcome, or for intervals, take logistic regression.',
  },
  logistic: {
    label: 'Classes',
    name: 'Logistic regression',
    gives: 'Probabilities, and odds ratios with their intervals.',
    ratio: 'Odds ratio',
  },
  linear: {
    label: 'A number',
    name: 'Linear regression',
    gives: 'What each column adds to the number, with intervals.',
  },
  poisson: {
    label: 'A count',
    name: 'Poisson regression',
    gives: 'Rate ratios with their intervals.',
    ratio: 'Rate ratio',
  },
  cox: {
    label: 'An event with a time',
    name: 'Cox regression',
    gives: 'Hazard ratios with their intervals. Each site keeps a baseline hazard of its own.',
    ratio: 'Hazard ratio',
  },
  summary: {
    label: 'Nothing to predict',
    name: 'Summary',
    gives: 'A study’s first table: counts, means, percentiles and histograms. No model is trained.',
  },
};
export const CLASSIFIERS = ['svm', 'logistic'];
export const REGRESSIONS = ['logistic', 'linear', 'poisson', 'cox'];
export const MODELS = ['svm', ...REGRESSIONS];

export const analysisOf = (spec) => spec?.analysis ?? 'svm';
export const analysisName = (analysis) => ANALYSES[analysis]?.name ?? analysis;

/** Fields that are shown, and reach the form's data, only while one of these analyses is chosen. */
export const onlyWith = (analyses, ...content) =>
  h('fieldset.slot', { role: 'none', 'data-analyses': analyses.join(' ') }, content);

export function showFieldsOf(analysis, within) {
  for (const part of within.querySelectorAll('[data-analyses]')) {
    part.hidden = part.disabled = !part.dataset.analyses.split(' ').includes(analysis);
  }
}
