// Who is signed in, at which site, and what their roles let them do. The API enforces it; pages only explain it.

import { get } from './api.js';
import { h } from './ui/dom.js';

/** The caller's `name` and `roles`, and this site's `card`. */
export const account = {};

export async function loadAccount() {
  Object.assign(account, await get('me'));
  if (!may('steward', 'analyst', 'viewer')) {
    throw new Error(
      'This token only reads metrics. Ask your operator for one with the steward, analyst or viewer role.',
    );
  }
  account.card = await get('identity');
}

export const may = (...roles) => ['admin', ...roles].some((role) => account.roles.includes(role));

/** What `build` makes for those who have the role, and for others a line that says whom to ask. */
export function onlyFor(role, doing, build) {
  return may(role) ? build() : h('p.muted', `${doing} needs the ${role} role. Ask your operator for it.`);
}
