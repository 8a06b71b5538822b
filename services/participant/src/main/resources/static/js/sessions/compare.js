// Two sessions side by side: how they came out, and where their terms differ.

import { all, get, path } from '../api.js';
import { heldBackFigures, MEASURES } from '../models/measures.js';
import { privacyText } from '../privacy/amounts.js';
import { go, h } from '../ui/dom.js';
import { bytes, count, figure, gap, time, words } from '../ui/format.js';
import { field, fields, form, select } from '../ui/forms.js';
import { card, folded, heading, link, table } from '../ui/parts.js';
import { analysisName, analysisOf } from './analyses.js';
import { titleOf } from './standing.js';
import { termKeys, termName, termText } from './terms.js';

const OUTCOMES = [
  ['State', ({ state }) => words(state)],
  ['Analysis', ({ spec }) => (spec ? analysisName(analysisOf(spec)) : '–')],
  ...MEASURES.map(([name, key, format]) => [name, ({ heldBack }) => format(heldBack?.[key])]),
  ['Held-back rows', ({ heldBack }) => count(heldBack?.rows)],
  ['Training rows', ({ fit, provenance }) => count(fit?.rowsUsed ?? provenance?.rows)],
  ['AIC', ({ fit }) => figure(fit?.aic)],
  ['Features', ({ features }) => count(features)],
  ['Privacy', ({ spec }) => (spec?.privacy ? privacyText(spec.privacy) : 'No guarantee')],
  ['Rounds', ({ spec, result, round }) => (analysisOf(spec) === 'summary' ? '–' : count(result?.rounds ?? round))],
  ['Proven gap', ({ result }) => gap(result?.gap)],
  ['Sent', ({ traffic }) => bytes(traffic.bytesSent)],
];

export async function comparePage({ id: first, detail: second }) {
  const sessions = await all('sessions');
  const title = heading(
    'Compare sessions',
    'Scores are on each session’s own held-back rows, which may not be the same rows.',
  );
  const chooser = card(null, choice(sessions, first, second));
  if (!first || !second) return [title, chooser];
  const pair = await Promise.all([first, second].map(withModel));
  const sideBySide = (rows, what) =>
    table(
      rows,
      [what, ([name]) => name],
      ...pair.map((session) => [
        link(path`#/sessions/${session.id}`, titleOf(session)),
        ([, cell]) => cell(session),
        'half',
      ]),
    );
  const termRows = termKeys(...pair.map(({ spec }) => spec ?? {})).map((key) => [
    termName(key),
    ({ spec }) => (spec?.[key] == null ? '–' : termText(key, spec[key])),
  ]);
  const differs = ([, cell]) => cell(pair[0]) !== cell(pair[1]);
  const different = termRows.filter(differs);
  return [
    title,
    chooser,
    card(
      'Outcome',
      sideBySide(
        OUTCOMES.filter(([, cell]) => pair.some((session) => cell(session) !== '–')),
        'Figure',
      ),
    ),
    card(
      'Terms that differ',
      different.length ? sideBySide(different, 'Term') : h('p.muted', 'None.'),
      folded(
        'Terms that are the same',
        sideBySide(
          termRows.filter((row) => !differs(row)),
          'Term',
        ),
      ),
    ),
  ];
}

function choice(sessions, first, second) {
  const choices = sessions.map((session) => [session.id, `${titleOf(session)}, ${time(session.proposedAt)}`]);
  const chosen = first ?? sessions[0]?.id;
  const other = second ?? sessions.find(({ id }) => id !== chosen)?.id;
  return form(
    'Compare',
    fields(
      field('First session', select(choices, { name: 'first', required: true }, chosen)),
      field('Second session', select(choices, { name: 'second', required: true }, other)),
    ),
    (data) => go(path`#/sessions/compare/${data.get('first')}/${data.get('second')}`),
  );
}

/** A summary, or a session whose model has been deleted, is compared without its scores. */
async function withModel(id) {
  const [session, models] = await Promise.all([get(path`sessions/${id}`), get(path`models?session=${id}`)]);
  const model = models.items.find((one) => one.id === session.result?.model);
  const found = model ? await get(path`models/${model.id}/card`) : {};
  return {
    ...session,
    provenance: found.provenance,
    features: found.features,
    fit: found.fit,
    heldBack: heldBackFigures(found),
  };
}
