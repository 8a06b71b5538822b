// The operator API, and the token that opens it. The token lives as long as the browser's tab.

const TOKEN = 'entente.token';

export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: (secret) => sessionStorage.setItem(TOKEN, secret),
  forget: () => sessionStorage.removeItem(TOKEN),
};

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

/** The response to a request whose body is a file or JSON. A refusal is thrown, in the words of its problem document. */
export async function exchange(method, route, body, headers) {
  const isFile = body instanceof Blob;
  const response = await fetch(`api/v1/${route}`, {
    method,
    body: isFile ? body : JSON.stringify(body),
    headers: {
      Authorization: `Bearer ${token.get()}`,
      ...(body && { 'Content-Type': isFile ? 'application/octet-stream' : 'application/json' }),
      ...headers,
    },
  }).catch(() => {
    throw new Error('The participant does not answer. Check that it is running, then try again.');
  });
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event('token-refused'));
  const problem = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The answer was HTTP ${response.status}. Try again, or tell your operator.`);
}

async function send(method, route, body, headers) {
  const response = await exchange(method, route, body, headers);
  return response.status === 204 ? null : response.json();
}
