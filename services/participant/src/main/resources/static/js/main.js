// Starts the console: takes a token from the link or the sign-in form, then shows the pages.

import { loadAccount } from './account.js';
import { token } from './api.js';
import { brand, showShell } from './shell.js';
import { h } from './ui/dom.js';
import { field, form } from './ui/forms.js';
import { card, failure } from './ui/parts.js';

const REFUSED = 'The token is wrong, expired or revoked. Ask your operator for a new one.';
let visit = new AbortController();

function endVisit() {
  visit.abort();
  visit = new AbortController();
  return visit.signal;
}

/** Moves a token out of the address, where it would be seen, copied and bookmarked. */
function takeLinkedToken() {
  const linked = /^#token=(.*)/.exec(location.hash);
  if (linked) {
    token.set(linked[1]);
    history.replaceState(null, '', location.pathname);
  }
  return Boolean(linked);
}

async function enter() {
  const signal = endVisit();
  if (!token.get()) return showSignIn();
  try {
    await loadAccount();
    if (!signal.aborted) showShell(signal, signOut);
  } catch (error) {
    if (!signal.aborted) showSignIn(error);
  }
}

function signOut(error) {
  endVisit();
  token.forget();
  showSignIn(error);
}

function showSignIn(error) {
  const secret = h('input', { type: 'password', required: true, autocomplete: 'off', pattern: '\\s*[!-~]+\\s*' });
  const hint = 'Your operator gives you one. The first is in the file admin-token, in the data folder.';
  const signIn = form('Sign in', [field('Token', secret, hint)], () => {
    token.set(secret.value.trim());
    return enter();
  });
  document.title = 'Sign in · Entente';
  document.body.replaceChildren(
    h('main.door.stack', brand(), card(null, h('h1', 'Sign in'), error && failure(error), signIn)),
  );
  secret.focus();
}

addEventListener('token-refused', () => token.get() && signOut(new Error(REFUSED)));
addEventListener('hashchange', () => takeLinkedToken() && enter());
takeLinkedToken();
enter();
