// The token that opens the API, and its renewal. Both last as long as the browser's tab.

import { request } from '../http.js';

const KEY = 'entente.credentials';
/** A token is renewed when this share of its life has passed. */
const RENEW_AFTER = 0.75;
const LEAST_MILLIS_BETWEEN_RENEWALS = 2000;

const stored = () => JSON.parse(sessionStorage.getItem(KEY));
const store = (credentials) => sessionStorage.setItem(KEY, JSON.stringify(credentials));
let renewal;

export const isSignedIn = () => Boolean(stored());
export const useToken = (bearer) => store({ bearer });

/** Keeps what the provider granted. Its lifetime is counted from now, since this computer's clock may be wrong. */
export function useGrant({ bearer, refreshToken, secondsLeft }) {
  const life = Math.max(1000 * secondsLeft, LEAST_MILLIS_BETWEEN_RENEWALS / RENEW_AFTER);
  store({ bearer, refreshToken, renewAt: Date.now() + RENEW_AFTER * life, expiresAt: Date.now() + life });
}

export function forgetCredentials() {
  const refreshToken = stored()?.refreshToken;
  sessionStorage.removeItem(KEY);
  // The tab has dropped the token either way, so a provider that does not answer is no reason to stay signed in.
  if (refreshToken) request('POST', 'sign-in/revoke', { refreshToken }).catch(() => {});
}

/** The token for the next request. Requests share one renewal, since a refresh token may work only once. */
export async function currentBearer() {
  const credentials = stored();
  if (credentials?.refreshToken && Date.now() >= credentials.renewAt) {
    await (renewal ??= renew(credentials).finally(() => (renewal = null)));
  }
  return stored()?.bearer;
}

async function renew(old) {
  // The user may sign out while the request is under way.
  const isCurrent = () => stored()?.bearer === old.bearer;
  try {
    const grant = await (await request('POST', 'sign-in/refresh', { refreshToken: old.refreshToken })).json();
    if (isCurrent()) useGrant({ ...grant, refreshToken: grant.refreshToken ?? old.refreshToken });
  } catch (error) {
    // A refusal ends the sign-in. Through an outage of the provider, the old token serves for as long as it lasts.
    if (error.status === 401 || Date.now() >= old.expiresAt) throw error;
    if (isCurrent()) store({ ...old, renewAt: Math.min(Date.now() + LEAST_MILLIS_BETWEEN_RENEWALS, old.expiresAt) });
  }
}

/** Why a request got a 401, in words that fit the way in which the user signed in. */
export function refusalNotice() {
  return stored()?.expiresAt
    ? 'Your sign-in has ended. Sign in again to go on where you were.'
    : 'The token is wrong, expired or revoked. Ask your operator for a new one.';
}
