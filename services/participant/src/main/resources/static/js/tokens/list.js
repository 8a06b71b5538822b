// The named tokens: making one, and revoking one.

import { all, path, post, remove } from '../api.js';
import { copyable } from '../ui/copy.js';
import { fill, h, slot } from '../ui/dom.js';
import { time } from '../ui/format.js';
import { checkbox, field, fields, form, guarded, select } from '../ui/forms.js';
import { badge, card, empty, heading, notice, table } from '../ui/parts.js';

const ROLES = {
  viewer: 'reads sessions, models and policy',
  analyst: 'proposes sessions and uses models',
  steward: 'keeps datasets, approves sessions and reads the audit log',
  metrics: 'only reads metrics',
  admin: 'may do everything',
};
const LIFETIMES = [
  ['7', 'After 7 days'],
  ['90', 'After 90 days'],
  ['365', 'After a year'],
  ['', 'Never'],
];
const MILLIS_A_DAY = 86_400_000;

export async function tokensPage() {
  const tokens = slot();
  const refresh = async () => void fill(tokens, tokenTable(await all('tokens'), refresh));
  await refresh();
  return [
    heading('Tokens', 'Give each person and program its own, so that the audit log says who did what.'),
    card(null, tokens),
    card('Make a token', h('div.narrow', tokenForm(refresh))),
  ];
}

function tokenTable(tokens, refresh) {
  if (!tokens.length) return empty('No named tokens yet', 'The admin token is not listed here.');
  return table(
    tokens,
    ['Name', ({ name, createdAt }) => [h('strong.name', name), h('small', `Made ${time(createdAt)}`)]],
    ['Roles', ({ roles }) => roles.join(', ')],
    ['State', stateOf],
    ['Actions', (token) => !token.revokedAt && revocation(token, refresh), 'number'],
  );
}

function stateOf({ revokedAt, expiresAt }) {
  if (revokedAt) return [badge('quiet', 'Revoked'), h('small', time(revokedAt))];
  if (expiresAt && Date.parse(expiresAt) <= Date.now()) return [badge('quiet', 'Expired'), h('small', time(expiresAt))];
  return [badge('good', 'Valid'), expiresAt && h('small', `until ${time(expiresAt)}`)];
}

function revocation({ name }, refresh) {
  const consequence = h('p', 'It is refused from the next request on, and its name cannot be used again.');
  return guarded('Revoke', `Revoke ${name}?`, consequence, async () => {
    await remove(path`tokens/${name}`);
    await refresh();
  });
}

function tokenForm(refresh) {
  const roles = Object.entries(ROLES).map(([role, what]) =>
    checkbox(`${role}: ${what}`, { name: 'roles', value: role }),
  );
  const content = [
    fields(
      field('Name', h('input', { name: 'name', required: true, maxlength: 64, autocomplete: 'off' })),
      field('Expires', select(LIFETIMES, { name: 'days' }, '90')),
    ),
    h('fieldset', h('legend', 'Roles'), roles),
  ];
  return form('Make token', content, async (data) => {
    const days = Number(data.get('days'));
    const { name, secret } = await post('tokens', {
      name: data.get('name').trim(),
      roles: data.getAll('roles'),
      expiresAt: days ? new Date(Date.now() + days * MILLIS_A_DAY) : undefined,
    });
    // The secret is shown only now, so a failure to list the tokens must not hide it.
    await refresh().catch(() => {});
    return [
      notice('warn', `Copy the token of ${name} now`, 'It is never shown again.'),
      copyable(secret, 'Copy token'),
    ];
  });
}
