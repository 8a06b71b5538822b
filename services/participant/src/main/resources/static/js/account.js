// Who is signed in, at which site, and what their roles let them do. The API enforces it; pages only explain it.

import { get } from './api.js';
import { h } from './ui/dom.js';

/** The caller's `name`, `displayName` and `roles`, and this site's `card`. */
export const account = {};

export async function loadAccount() {
  Object.assign(account, { displayName: null }, await get('me'));
  if (!may('steward', 'analyst', 'viewer')) {
    const what = account.roles.length ? 'may only read metrics' : 'have no role here';
    throw new Error(
      `You are signed in as ${account.displayName ?? account.name}, but ${what}. ` +
        'Ask your operator for the steward, analyst or viewer role.',
    );
  }
  account.card = await get('identity?version=true');
}

export const may = (...roles) => ['admin', ...roles].some((role) => account.roles.includes(role));

/** What `build` makes for those who have the role, and for others a line that says whom to ask. */
export function onlyFor(role, doing, build) {
  return may(role) ? build() : h('p.muted', `${doing} needs the ${role} role. Ask your operator for it.`);
}
