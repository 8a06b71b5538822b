// What a session would send from this site, and what it has sent.

import { h } from '../ui/dom.js';
import { bytes, plural, words } from '../ui/format.js';
import { facts, long, notice, table, warnings } from '../ui/parts.js';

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
    statement.names && outgoing(statement.names),
  ];
}

/** The names of the columns whose values this site keeps back. */
export const withheldIn = (statement) =>
  (statement?.names?.columns ?? []).filter(({ withheld }) => withheld).map(({ name }) => name);

function outgoing({ classes, columns }) {
  const listed = (texts) =>
    h(
      'ul.values',
      texts.map((text) => h('li', text)),
    );
  const withheld = withheldIn({ names: { columns } });
  const sent = [
    ['Names of columns', columns.map(({ name }) => name)],
    ['Classes', classes],
    ...columns.map(({ name, values }) => [`Values of ${name}`, values]),
  ].filter(([, texts]) => texts.length);
  return [
    sent.length > 0 && [
      h('h3', 'The names and values that leave in the clear'),
      long('Names and values that leave', facts(sent.map(([title, texts]) => [title, listed(texts)]))),
    ],
    withheld.length > 0 &&
      notice(
        'quiet',
        'Withheld',
        h('p', 'The values of these columns could name people, so they are not sent or used.'),
        listed(withheld),
      ),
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
