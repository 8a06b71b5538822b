// What a session would send from this site, and what it has sent.

import { h } from '../ui/dom.js';
import { bytes, count, words } from '../ui/format.js';
import { notice, table, warnings } from '../ui/parts.js';

export function statementOf(statement) {
  if (!statement) return notice('bad', 'This spec is not valid', 'Reject it, and ask its proposer for another.');
  return [
    statement.rowLevel
      ? notice('bad', 'Single rows can be disclosed', statement.summary)
      : notice('active', 'In short', statement.summary),
    warnings(statement.warnings),
    table(
      statement.items,
      ['What', ({ topic, what }) => [h('strong', words(topic)), h('small', what)]],
      ['Who can learn it', ({ recipients }) => recipients.join(', ')],
      ['Protection', ({ protection }) => h('small', protection)],
    ),
    h('p.muted', statement.guarantee),
  ];
}

export function sentReport(sent) {
  if (!sent.length) return h('p.muted', 'Nothing has been sent.');
  const total = (parts, key) => parts.reduce((sum, part) => sum + part[key], 0);
  return table(
    [...Map.groupBy(sent, ({ topic }) => topic)],
    ['Kind', ([topic]) => words(topic)],
    ['Sent to', ([, parts]) => h('small', parts.map((part) => `${part.recipient} (${bytes(part.bytes)})`).join(', '))],
    ['Messages', ([, parts]) => count(total(parts, 'messages')), 'number'],
    ['Size', ([, parts]) => bytes(total(parts, 'bytes')), 'number'],
  );
}
