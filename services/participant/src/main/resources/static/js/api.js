// The operator API.

import { request } from './http.js';
import { currentBearer } from './sign-in/credentials.js';

/** A tag for templates that escapes each value, so that a name stays one segment of a path or one parameter. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

export const get = (route) => send('GET', route);
export const post = (route, body, headers) => send('POST', route, body, headers);
export const put = (route, body) => send('PUT', route, body);
export const remove = (route) => send('DELETE', route);

export function page(route, pageSize, pageToken) {
  const paging = new URLSearchParams(pageToken ? { pageSize, pageToken } : { pageSize });
  return get(`${route}${route.includes('?') ? '&' : '?'}${paging}`);
}

/** Every item of a list, through all its pages. */
export async function all(route) {
  const items = [];
  let next;
  do {
    const found = await page(route, 1000, next);
    items.push(...found.items);
    next = found.nextPageToken;
  } while (next);
  return items;
}

/** Hands an answer to the browser as a file. A plain link could not carry the token. */
export async function download(response, name) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = name ?? /filename="(.+)"/.exec(response.headers.get('Content-Disposition'))[1];
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** A request with the user's token. If that is refused, the console goes back to the sign-in page. */
export async function exchange(method, route, body, headers) {
  try {
    const bearer = await currentBearer();
    if (!bearer) throw new Error('You are signed out.');
    return await request(method, `api/v1/${route}`, body, { Authorization: `Bearer ${bearer}`, ...headers });
  } catch (error) {
    if (error.status === 401) dispatchEvent(new Event('token-refused'));
    if (error.status === 403) error.message = 'Your role does not allow this. Ask your operator for one that does.';
    throw error;
  }
}

async function send(method, route, body, headers) {
  const response = await exchange(method, route, body, headers);
  return response.status === 204 ? null : response.json();
}
