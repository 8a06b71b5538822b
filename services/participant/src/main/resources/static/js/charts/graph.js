// The members on an ellipse, joined by the links over which they train.

import { svg } from '../ui/dom.js';

const [WIDTH, HEIGHT] = [440, 270];
const MOST_NAMED = 12;
const LONGEST_NAME = 20;

/** A member is `{name, tone, status}`, and an edge a pair of names. */
export function memberGraph(members, edges) {
  const places = new Map(members.map(({ name }, i) => [name, place(i, members.length)]));
  const lines = edges
    .filter((edge) => edge.every((name) => places.has(name)))
    .map((edge) => {
      const [from, to] = edge.map((name) => places.get(name));
      return svg('line.edge', { x1: from.x, y1: from.y, x2: to.x, y2: to.y });
    });
  const summary = members.map(({ name, status }) => `${name}: ${status}`).join('; ');
  return svg(
    'svg.chart',
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': summary },
    lines,
    members.map((member) => node(member, places.get(member.name), members.length <= MOST_NAMED)),
  );
}

function place(index, total) {
  if (total === 1) return { x: WIDTH / 2, y: HEIGHT / 2 };
  const angle = 2 * Math.PI * (index / total - (total === 2 ? 0.5 : 0.25));
  // A triangle's centre lies below the middle of its height.
  const [middle, reach] = total === 3 ? [160, 108] : [HEIGHT / 2, 84];
  return { x: WIDTH / 2 + 135 * Math.cos(angle), y: middle + reach * Math.sin(angle) };
}

function node({ name, tone, status }, { x, y }, isNamed) {
  const shown = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
  const top = y < HEIGHT / 2 - 1 ? y - 37 : y + 31;
  return svg(
    `g.member.${tone}`,
    svg('title', `${name}: ${status}`),
    svg('circle', { cx: x, cy: y, r: isNamed ? 14 : 5 }),
    isNamed && [svg('text.name', { x, y: top }, shown), svg('text', { x, y: top + 15 }, status)],
  );
}
