// Single sign-on: the trip to the organization's provider and back, by the code flow with PKCE.

import { request } from '../http.js';
import { useGrant } from './credentials.js';

const TRIP = 'entente.sign-in';
const redirectUri = () => location.origin + location.pathname;
const ask = async (method, step, body) => (await request(method, `sign-in/${step}`, body)).json();

export const hasProvider = async () => (await ask('GET', 'options')).singleSignOn;

export async function leaveForProvider() {
  const { url, state, verifier } = await ask('POST', 'start', { redirectUri: redirectUri() });
  sessionStorage.setItem(TRIP, JSON.stringify({ state, verifier, page: location.hash }));
  location.assign(url);
}

/** If the address holds the provider's answer, takes it out of there and signs in with it. */
export async function returnFromProvider() {
  const answer = new URLSearchParams(location.search);
  if (!answer.has('code') && !answer.has('error')) return;
  const trip = JSON.parse(sessionStorage.getItem(TRIP));
  sessionStorage.removeItem(TRIP);
  history.replaceState(null, '', location.pathname + (trip?.page ?? ''));
  // Without this check, a link from someone else could sign this tab in as them.
  if (!trip || answer.get('state') !== trip.state) {
    throw new Error('This sign-in was not started in this tab. Sign in again.');
  }
  if (answer.has('error')) {
    throw new Error(`The provider refused the sign-in: ${answer.get('error_description') ?? answer.get('error')}`);
  }
  const code = answer.get('code');
  useGrant(await ask('POST', 'redeem', { code, verifier: trip.verifier, redirectUri: redirectUri() }));
}
