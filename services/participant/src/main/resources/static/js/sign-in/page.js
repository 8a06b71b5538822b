// The page for someone who is not signed in.

import { brand } from '../shell.js';
import { h } from '../ui/dom.js';
import { field, form } from '../ui/forms.js';
import { card, failure, folded } from '../ui/parts.js';
import { useToken } from './credentials.js';
import { hasProvider, leaveForProvider } from './provider.js';

export async function showSignIn(error, signal, enter) {
  const secret = h('input', { type: 'password', required: true, autocomplete: 'off', pattern: '\\s*[!-~]+\\s*' });
  const hint = 'Your operator gives you one. The first is in the file admin-token, in the data folder.';
  const byToken = form('Sign in', [field('Token', secret, hint)], () => {
    useToken(secret.value.trim());
    return enter();
  });
  const ways = (await hasProvider().catch(() => false))
    ? [form('Sign in with your organization', [], leaveForProvider), folded('Use a token instead', byToken)]
    : byToken;
  if (signal.aborted) return;
  document.title = 'Sign in · Entente';
  document.body.replaceChildren(
    h('main.door.stack', brand(), card(null, h('h1', 'Sign in'), error && failure(error), ways)),
  );
  document.querySelector('input, button').focus();
}
