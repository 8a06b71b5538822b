// Figures as people read them. An undefined one is a dash.

const orDash = (format) => (value) => (value == null ? '–' : format(value));

export const count = orDash((value) => value.toLocaleString('en'));
export const percent = orDash((share) => `${(100 * share).toFixed(1)}%`);
export const decimal = orDash((value) => value.toFixed(3).replace('-', '−'));
export const brief = orDash((value) => value.toLocaleString('en', { maximumSignificantDigits: 4, useGrouping: false }));

/** A number of any size, to so many digits. Its whole part is never rounded, unless it needs an exponent. */
export function figure(value, digits = 4) {
  if (value == null) return '–';
  const size = Math.abs(value);
  const isExtreme = size >= 1e9 || (size > 0 && size < 1e-4);
  const style =
    size >= 10 ** digits && !isExtreme
      ? { maximumFractionDigits: 0 }
      : { maximumSignificantDigits: digits, notation: isExtreme ? 'scientific' : 'standard' };
  return value
    .toLocaleString('en', { ...style, signDisplay: 'negative' })
    .replaceAll('-', '−')
    .replace('E', 'e');
}

export const time = orDash((instant) =>
  new Date(instant).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' }),
);
export const exactTime = (instant) =>
  new Date(instant).toLocaleString([], { dateStyle: 'medium', timeStyle: 'medium' });
export const plural = (amount, noun) => `${count(amount)} ${noun}${amount === 1 ? '' : 's'}`;

/** A gap is a bound, so it is rounded up. */
export const gap = orDash((share) =>
  share.toLocaleString('en', {
    style: 'percent',
    maximumSignificantDigits: 2,
    roundingMode: 'ceil',
    notation: share > 0 && share < 1e-7 ? 'scientific' : 'standard',
  }),
);

export function bytes(amount) {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(amount, 1)) / 3));
  return `${Number((amount / 1000 ** power).toPrecision(3))} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** What a column of this type holds. */
export const holds = (type) => ({ number: 'numbers', text: 'categories', empty: 'nothing' })[type] ?? type;

/** A constant such as NO_ROUTE, as words. */
export const words = (constant) => constant[0].toUpperCase() + constant.slice(1).toLowerCase().replace(/[_-]/g, ' ');
