// A session's spec in plain words. Members approve all of it, so a field without a name here is shown under its own.

import { h } from '../ui/dom.js';

const NAMES = {
  label: 'Column to predict',
  dataset: 'Dataset',
  members: 'Members',
  exclude: 'Columns left out',
  holdout: 'Rows held back',
  algorithm: 'Method',
  tolerance: 'Tolerance',
  maxRounds: 'Most rounds',
  topology: 'Links',
  kernel: 'Kernel',
  scaling: 'Scaling',
  multiclass: 'Many classes',
  classWeight: 'Class weights',
  probability: 'Probabilities',
  online: 'Follows new rows',
  onMemberLoss: 'If a member is lost',
  waitLimit: 'Longest wait',
  privacy: 'Differential privacy',
  seed: 'Seed',
};

export function terms(spec) {
  const keys = [...new Set([...Object.keys(NAMES), ...Object.keys(spec)])].filter((key) => spec[key] != null);
  return h(
    'dl.terms',
    keys.map((key) => term(key, spec[key])),
  );
}

function term(key, value) {
  const text =
    key === 'holdout'
      ? `${Number((100 * value).toPrecision(6))}%`
      : key === 'waitLimit'
        ? duration(value)
        : spelt(value);
  return h(
    text.length > 18 ? 'div.lengthy' : 'div',
    h('dt', Object.hasOwn(NAMES, key) ? NAMES[key] : key),
    h('dd', text),
  );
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
      .map(([key, inner]) => `${key}: ${spelt(inner)}`)
      .join(', ');
  return String(value);
}
