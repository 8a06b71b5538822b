// One request to the participant, with its failures turned into errors that a person can read.

/** The response to a request whose body is a file or JSON. A refusal is thrown, with its `status`. */
export async function request(method, url, body, headers) {
  const isFile = body instanceof Blob;
  const response = await fetch(url, {
    method,
    body: isFile ? body : JSON.stringify(body),
    headers: { ...(body && { 'Content-Type': isFile ? 'application/octet-stream' : 'application/json' }), ...headers },
  }).catch(() => {
    throw new Error('The participant does not answer. Check that it is running, then try again.');
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  const detail = problem.detail ?? `The answer was HTTP ${response.status}. Try again, or tell your operator.`;
  throw Object.assign(new Error(detail), { status: response.status });
}
