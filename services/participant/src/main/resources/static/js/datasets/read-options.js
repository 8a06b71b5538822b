// The options that overrule the reader's guesses. Each is labelled with the name that guesses and refusals use for it.

import { h } from '../ui/dom.js';
import { field, fields, select } from '../ui/forms.js';
import { folded } from '../ui/parts.js';

const OPTIONS = {
  format: ['The kind of file', 'csv', 'xlsx', 'xls', 'parquet', 'sas', 'spss', 'json', 'libsvm'],
  separator: ['What stands between cells', 'comma', 'semicolon', 'tab', 'pipe', 'space'],
  header: ['Whether the first row has the names', 'true', 'false'],
  decimal: ['1.5 or 1,5', 'point', 'comma'],
  dateOrder: ['Day first, or month first', 'dmy', 'mdy'],
  quote: ['What encloses text', 'double', 'single', 'none'],
  encoding: ['Such as windows-1250'],
  sheet: ['The name of a workbook’s sheet'],
  skip: ['How many lines are above the table'],
  footer: ['How many rows to drop from its end'],
  columns: ['Names for all columns, with commas'],
  missing: ['Spellings of a missing cell, such as -999'],
  notMissing: ['Spellings that are values, such as NA'],
  units: ['To drop beside numbers, such as kg'],
  text: ['Columns to read as text'],
  numbers: ['Columns to read as amounts, though they look like codes'],
  keep: ['Columns to train on, though they look like identifiers'],
};

export function readOptions() {
  return folded(
    'Reading options',
    fields(
      Object.entries(OPTIONS).map(([name, [hint, ...values]]) =>
        field(name, values.length ? select([['', 'Detect'], ...values], { name }) : h('input', { name }), hint),
      ),
    ),
  );
}

/** The query, with its question mark, for the options that the form's data gives. */
export function readQuery(data) {
  return `?${new URLSearchParams([...data].filter(([name, value]) => name in OPTIONS && value))}`;
}
