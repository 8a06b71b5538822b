// A session's spec in plain words. Members approve all of it, so a field without a name here is shown under its own.

import { privacyText } from '../privacy/amounts.js';
import { h } from '../ui/dom.js';
import { analysisName, analysisOf } from './analyses.js';
import { OPERATORS } from './selection.js';

const NAMES = {
  name: 'Name',
  purpose: 'Purpose',
  analysis: 'Analysis',
  label: 'Label',
  time: 'Time',
  exposure: 'Exposure',
  positiveLabels: 'Positive values',
  dataset: 'Dataset',
  members: 'Members',
  privacy: 'Differential privacy',
  columns: 'Only these columns',
  exclude: 'Columns left out',
  categorical: 'Numbers that are codes',
  where: 'Only rows whose',
  group: 'Whose row it is',
  sampleWeight: 'Weight of each row',
  holdout: 'Rows held back',
  validation: 'Validation',
  siteEffects: 'An intercept for each site',
  robust: 'Robust errors',
  reference: 'Reference values',
  missing: 'Missing values',
  algorithm: 'Method',
  tolerance: 'Tolerance',
  maxRounds: 'Most rounds',
  topology: 'Links',
  kernel: 'Kernel',
  scaling: 'Scaling',
  multiclass: 'Many classes',
  classWeight: 'Class weights',
  classWeights: 'Weight of each class',
  probability: 'Probabilities',
  online: 'Follows new rows',
  onMemberLoss: 'If a member is lost',
  waitLimit: 'Longest wait',
  folds: 'Folds',
  seed: 'Seed',
};
const byName = (values) =>
  Object.entries(values)
    .map(([name, value]) => `${name}: ${value}`)
    .join(', ');
const TEXTS = {
  holdout: (share) => `${Number((100 * share).toPrecision(6))}%`,
  waitLimit: duration,
  privacy,
  analysis: analysisName,
  where: (conditions) =>
    conditions.map(({ column, op, value }) => `${column} ${OPERATORS[op]} ${spelt(value)}`).join(', and '),
  reference: byName,
  classWeights: byName,
};
/** Every spec comes back with these defaults, also one whose analysis has no use for them. */
const SVM_DEFAULTS = { algorithm: 'auto', multiclass: 'one-vs-rest', online: false };
const TRAINING_DEFAULTS = { ...SVM_DEFAULTS, tolerance: 0.001, holdout: 0 };

export function terms(spec) {
  return h(
    'dl.terms',
    termKeys(spec).map((key) => term(key, termText(key, spec[key]))),
  );
}

/** The fields that any of the specs gives, in the order in which they are shown. */
export function termKeys(...specs) {
  const keys = new Set([...Object.keys(NAMES), ...specs.flatMap(Object.keys)]);
  return [...keys].filter((key) => specs.some((spec) => spec[key] != null && !isIdleDefault(spec, key)));
}

function isIdleDefault(spec, key) {
  const idle = { svm: {}, summary: TRAINING_DEFAULTS }[analysisOf(spec)] ?? SVM_DEFAULTS;
  return idle[key] === spec[key];
}

export const termName = (key) => (Object.hasOwn(NAMES, key) ? NAMES[key] : key);
export const termText = (key, value) => (Object.hasOwn(TEXTS, key) ? TEXTS[key] : spelt)(value);

function term(key, text) {
  const width = text.length > 60 ? 'div.whole-row' : text.length > 18 ? 'div.lengthy' : 'div';
  return h(width, h('dt', termName(key)), h('dd', text));
}

function privacy({ epsilon, delta, columns, ...others }) {
  const declared = (columns ?? []).map(
    ({ name, min, max, levels }) => `${name}: ${levels ? spelt(levels) : `${min} to ${max}`}`,
  );
  const rest = Object.entries(others)
    .filter(([, value]) => value != null)
    .map(([key, value]) => `${key}: ${spelt(value)}`);
  return [privacyText({ epsilon, delta }), ...rest, ...declared].join('; ');
}

/** PT1H30M as 1 h 30 min. */
function duration(iso) {
  const units = { D: 'd', H: 'h', M: 'min', S: 's' };
  return String(iso)
    .replace(/[PT]/g, '')
    .replace(/[DHMS]/g, (unit) => ` ${units[unit]} `)
    .trim();
}

function spelt(value) {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value))
    return value.map((item) => (typeof item === 'object' ? `(${spelt(item)})` : item)).join(', ') || 'none';
  if (value && typeof value === 'object')
    return Object.entries(value)
      .filter(([, inner]) => inner != null)
      .map(([key, inner]) => (key === 'type' ? inner : `${key}: ${spelt(inner)}`))
      .join(', ');
  return String(value);
}
