// Tables as files that a spreadsheet opens without running anything in them.

import { download } from '../api.js';

/** What starts a formula in a spreadsheet, in full-width forms too. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Saves a line for each item, with a cell for each of the keys. */
export function downloadCsv(name, items, keys) {
  const lines = [keys, ...items.map((item) => keys.map((key) => cell(item[key])))];
  const text = BYTE_ORDER_MARK + lines.map((cells) => `${cells.join(',')}\r\n`).join('');
  return download(new Response(text, { headers: { 'Content-Type': 'text/csv' } }), name);
}

function cell(value) {
  if (typeof value !== 'string') return value ?? '';
  return `"${FORMULA.test(value) ? "'" : ''}${value.replaceAll('"', '""')}"`;
}
