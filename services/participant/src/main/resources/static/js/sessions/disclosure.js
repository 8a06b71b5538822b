// What a session would send from this site, and what it has sent.

import { h } from '../ui/dom.js';
import { bytes, plural, words } from '../ui/format.js';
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
    h('p', h('strong', 'Guarantee '), statement.guarantee),
  ];
}

/** A member may pass on what it was handed, so the statement, not the route, says who can learn a thing. */
export function sentReport({ sent, statement }, others) {
  if (!sent.length) return h('p.muted', 'Nothing has been sent.');
  const total = (parts, key) => parts.reduce((sum, part) => sum + part[key], 0);
  const itemsOf = (topic) => statement?.items.filter((item) => item.topic === topic) ?? [];

  function learners([topic, parts]) {
    const items = itemsOf(topic);
    const stated = items.length ? items.flatMap(({ recipients }) => recipients) : others;
    const names = new Set([...stated, ...parts.map(({ recipient }) => recipient)]);
    return [
      [...names].join(', '),
      [...new Set(items.map(({ protection }) => protection))].map((text) =>
        h('small', h('strong', 'Protection '), text),
      ),
    ];
  }

  return table(
    [...Map.groupBy(sent, ({ topic }) => topic)],
    ['What', ([topic]) => [h('strong', words(topic)), itemsOf(topic).map(({ what }) => h('small', what))]],
    ['Who can learn it', learners],
    ['Handed to', ([, parts]) => parts.map((part) => h('small.name', `${part.recipient} (${bytes(part.bytes)})`))],
    [
      'Size',
      ([, parts]) => [bytes(total(parts, 'bytes')), h('small', plural(total(parts, 'messages'), 'message'))],
      'number',
    ],
  );
}
