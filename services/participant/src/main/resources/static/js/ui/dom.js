// The only way in which the console makes elements. A string always becomes a text node, never markup.

/** `h('p.muted', {role: 'status'}, 'text', child)`. Attributes are optional, and a function among them is a listener. */
export const h = (name, ...rest) => build('http://www.w3.org/1999/xhtml', name, rest);
export const svg = (name, ...rest) => build('http://www.w3.org/2000/svg', name, rest);

/** A place whose content changes, and which takes no room of its own. */
export const slot = (...children) => h('div.slot', children);

/** Replaces the children. Lists are flattened, and null, undefined and false are left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isPresent));
  return element;
}

/** Goes to a page, or with no address loads the present one again. */
export function go(address = location.hash) {
  if (address === location.hash) dispatchEvent(new Event('hashchange'));
  else location.hash = address;
}

const isPresent = (value) => value != null && value !== false;

function build(namespace, name, rest) {
  const [tag, ...classes] = name.split('.');
  const element = document.createElementNS(namespace, tag);
  element.classList.add(...classes);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(key, value);
    else if (isPresent(value)) element.setAttribute(key, value === true ? '' : value);
  }
  return fill(element, rest);
}
