// The fields of a spec that choose and weigh its columns and rows.

import { h } from '../ui/dom.js';
import { field, fields, givenIn, select } from '../ui/forms.js';
import { listText, parseList } from '../ui/lists.js';
import { folded } from '../ui/parts.js';
import { groupsIn, repeated } from '../ui/repeated.js';
import { MODELS, onlyWith } from './analyses.js';

export const SELECTION_FIELDS = ['columns', 'exclude', 'categorical', 'where', 'group', 'sampleWeight'];
export const OPERATORS = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
  in: 'is one of',
};
const USES = [
  ['exclude', 'All but the ticked ones'],
  ['columns', 'Only the ticked ones'],
];

export function selectionFields(start, columns) {
  const condition = ({ column, op, value = [] } = {}) => [
    field('Only rows whose', columns.one('where.column', column)),
    field('Comparison', select(Object.entries(OPERATORS), { name: 'where.op' }, op)),
    field(
      'Value',
      h('input', { name: 'where.value', value: op === 'in' ? listText([value].flat().map(String)) : value }),
    ),
  ];
  const part = folded(
    'Columns and rows',
    field(
      'Columns to use',
      select(USES, { name: 'use' }, start.columns ? 'columns' : 'exclude'),
      'With only the ticked ones, the others may differ between sites, and their names are not sent',
    ),
    columns.several('Columns', 'ticked', start.columns ?? start.exclude),
    fields(
      field(
        'Numbers that are codes',
        h('input', { name: 'categorical', value: listText(start.categorical) }),
        'Columns to treat as categories, with commas between them',
      ),
      field(
        'Whose row it is',
        columns.one('group', start.group),
        'If a person has several rows. It is never a feature',
      ),
      onlyWith(MODELS, field('Weight of each row', columns.one('sampleWeight', start.sampleWeight))),
    ),
    repeated('Another condition', condition, start.where).element,
    h(
      'small',
      'A row must meet every condition. Put commas between the values of “is one of”. Every member reads them.',
    ),
  );
  part.open = SELECTION_FIELDS.some((name) => start[name] != null);
  return part;
}

export function selectionOf(data) {
  const given = givenIn(data);
  const ticked = data.getAll('ticked');
  if (data.get('use') === 'columns' && !ticked.length)
    throw new Error('Tick the columns to use, under Columns and rows.');
  const where = groupsIn(data, 'where.column', 'where.op', 'where.value')
    .filter(([column, , text]) => column || text.trim())
    .map(conditionOf);
  return {
    [data.get('use')]: ticked.length ? ticked : undefined,
    categorical: given('categorical', parseList),
    where: where.length ? where : undefined,
    group: given('group'),
    sampleWeight: given('sampleWeight'),
  };
}

function conditionOf([column, op, text]) {
  if (!column || !text.trim()) throw new Error('A condition on rows needs both a column and a value.');
  return { column, op, value: op === 'in' ? parseList(text).map(typed) : typed(text.trim()) };
}

/** A number only if it is spelt as one would be, so that a code such as 0389 keeps its zero. */
const typed = (text) => (Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text);
