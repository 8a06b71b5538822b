// What to know before a private session is charged: its cost against the budget, and what the noise is likely to hide.

import { may } from '../account.js';
import { post } from '../api.js';
import { h } from '../ui/dom.js';
import { plural } from '../ui/format.js';
import { bullets, notice } from '../ui/parts.js';
import { amount, chargeNotice } from './amounts.js';
import { ledgerOf } from './budgets.js';
import { restoreNotice } from './restored.js';

/** For a spec on one of this site's datasets. Nothing if the spec is not private. */
export async function privacyOutlook(spec, dataset) {
  if (!spec.privacy) return null;
  const [ledger, forecast] = await Promise.all([
    ledgerOf(dataset),
    may('steward', 'analyst') &&
      post('sessions/forecast', { ...spec, dataset }).then((found) => forecastNotice(found, spec), unknown),
  ]);
  return [restoreNotice(ledger) ?? chargeNotice(dataset, ledger, spec.privacy), forecast];
}

const unknown = (error) => notice('quiet', 'No forecast of what would be dropped', h('p', error.message));

function forecastNotice({ failure, columnsLeftOut, columnsLosingValues, classesLeftOut }, spec) {
  const basis = h(
    'small',
    'A forecast from this site’s rows, as if every member had the same. It sends and costs nothing.',
  );
  if (failure) return notice('bad', 'Likely to fail, and still be charged', h('p', failure), basis);
  const losses = [
    classesLeftOut > 0 && `The rows of ${classesLeftOut === 1 ? 'one class' : `${classesLeftOut} classes`}.`,
    columnsLeftOut.length > 0 && `${plural(columnsLeftOut.length, 'whole column')}: ${columnsLeftOut.join(', ')}.`,
    columnsLosingValues.length > 0 && `The rarer values of ${columnsLosingValues.join(', ')}.`,
  ].filter(Boolean);
  if (!losses.length) return notice('good', 'Nothing is likely to be dropped', basis);
  return notice(
    'warn',
    `Likely to be dropped at ε = ${amount(spec.privacy.epsilon)}`,
    bullets(losses),
    h('p', 'A class, a range or a value is kept if the proposal declares it as public. A larger ε also finds more.'),
    basis,
  );
}
