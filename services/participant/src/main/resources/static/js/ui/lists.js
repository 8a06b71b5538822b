// A list of values in one text field: commas between them, and double quotes around one that holds a comma.

const VALUE = /\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]+))/g;

export function parseList(text) {
  return [...(text ?? '').matchAll(VALUE)]
    .map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.trim())
    .filter(Boolean);
}

export function listText(values = []) {
  return values.map((value) => (/[,"]|^\s|\s$/.test(value) ? `"${value.replaceAll('"', '""')}"` : value)).join(', ');
}
