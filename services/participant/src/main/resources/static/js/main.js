// Starts the console: signs in by a link's token, the provider's answer or the sign-in page, then shows the pages.

import { loadAccount } from './account.js';
import { showShell } from './shell.js';
import { forgetCredentials, isSignedIn, refusalNotice, useToken } from './sign-in/credentials.js';
import { showSignIn } from './sign-in/page.js';
import { returnFromProvider } from './sign-in/provider.js';

let screen = new AbortController();

/** Stops whatever the present screen keeps doing, and gives the signal for the next one. */
function nextScreen() {
  screen.abort();
  screen = new AbortController();
  return screen.signal;
}

/** Moves a token out of the address, where it would be seen, copied and bookmarked. */
function takeLinkedToken() {
  const linked = /^#token=(.*)/.exec(location.hash);
  if (linked) {
    useToken(linked[1]);
    history.replaceState(null, '', location.pathname);
  }
  return Boolean(linked);
}

async function enter() {
  if (!isSignedIn()) return askToSignIn();
  const signal = nextScreen();
  try {
    await loadAccount();
    if (!signal.aborted) showShell(signal, signOut);
  } catch (error) {
    if (!signal.aborted) askToSignIn(error);
  }
}

const askToSignIn = (error) => showSignIn(error, nextScreen(), enter);

function signOut(error) {
  forgetCredentials();
  askToSignIn(error);
}

addEventListener('token-refused', () => isSignedIn() && signOut(new Error(refusalNotice())));
addEventListener('hashchange', () => takeLinkedToken() && enter());
takeLinkedToken();
returnFromProvider().then(enter, askToSignIn);
