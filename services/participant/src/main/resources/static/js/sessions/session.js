// One session, kept current until it ends.

import { account, may } from '../account.js';
import { get, page, path } from '../api.js';
import { gapChart } from '../charts/gap.js';
import { memberGraph } from '../charts/graph.js';
import { objectiveChart } from '../charts/objective.js';
import { privacyBadge, privacyText, privacyTile } from '../privacy/amounts.js';
import { summaryCards } from '../summary/summary.js';
import { fill, h, slot } from '../ui/dom.js';
import { bytes, count, gap, plural, time } from '../ui/format.js';
import { poll, redrawing } from '../ui/live.js';
import { withPages } from '../ui/messages.js';
import { callToAction, card, columns, failure, folded, heading, link, notice, tiles, warnings } from '../ui/parts.js';
import { analysisName, analysisOf } from './analyses.js';
import { sentReport, statementOf } from './disclosure.js';
import { endButton } from './end.js';
import { hasEnded, membersOf, needsUs, stateBadge, titleOf } from './standing.js';
import { terms } from './terms.js';

const DEFAULT_TOLERANCE = 0.001;
const SUMMARY_METHOD =
  'The members add up masked counts and sums, and each gets the same table. No model is trained. Files stay at their sites, but there is no formal guarantee for a row.';
const REPORT_PAUSE_MS = 15_000;

export async function sessionPage({ id, signal }) {
  const route = path`sessions/${id}`;
  const readRounds = roundReader(route);
  const readReport = reportReader(route);
  const summary = slot();
  let now;
  const parts = [];

  /** A part of the page that is drawn again when what it `selects` changes. */
  function part(selects, draw) {
    const place = slot();
    const show = redrawing(place, () => draw(now));
    parts.push(() => show(selects(now)));
    return place;
  }

  async function refresh() {
    const session = await get(route);
    const [rounds, report] = await Promise.all([readRounds(), readReport(session)]);
    if (session.state === 'SUCCEEDED' && analysisOf(session.spec) === 'summary') {
      fill(summary, await summaryCards(route, session.spec.label).catch(failure));
    }
    now = { ...session, rounds, report };
    parts.forEach((show) => show());
    return !hasEnded(session);
  }

  const isLive = await refresh();
  const content = [
    heading(
      titleOf(now),
      [
        part((s) => [s.state, needsUs(s)], stateBadge),
        privacyBadge(now.spec?.privacy?.epsilon),
        ` Proposed by ${now.proposer}, ${time(now.proposedAt)}`,
        part(
          (s) => s.protocol,
          (s) => s.protocol && ` · Protocol version ${s.protocol}`,
        ),
      ],
      part((s) => [hasEnded(s), needsUs(s), s.result?.model], actions),
    ),
    part(
      (s) => [s.state, s.members, s.waitingFor, s.warnings, s.result],
      (s) => [holdUp(s), warnings(s.warnings)],
    ),
    part((s) => [s.rounds.length, s.traffic, s.result], figures),
    summary,
    columns(
      card(
        'Members',
        part(
          (s) => [membersOf(s), s.graph],
          (s) => memberGraph(membersOf(s), s.graph?.edges ?? []),
        ),
      ),
      progress(now, (draw) => part((s) => [s.rounds.length, s.state], draw)),
    ),
    card(
      'What has left this site',
      part(
        (s) => s.report.sent,
        (s) =>
          sentReport(
            s.report,
            s.members.map(({ name }) => name).filter((name) => name !== account.card.name),
          ),
      ),
      folded(
        'The disclosure statement',
        part(
          (s) => s.report.statement,
          (s) => statementOf(s.report.statement),
        ),
      ),
    ),
    card(
      'Terms',
      now.spec && terms(now.spec),
      h('small', 'Session ', h('code', id)),
      may('steward') && h('p', link(path`#/audit/${id}`, 'Its entries in the audit log')),
    ),
  ];
  parts.forEach((show) => show());
  if (isLive) poll(refresh, 1000, signal);
  return content;
}

/** A function that gives all rounds so far. It keeps the full pages, and asks again only from the last. */
function roundReader(route) {
  const settled = [];
  let pageToken;
  return async () => {
    for (;;) {
      const { items, nextPageToken } = await page(`${route}/rounds`, 500, pageToken);
      if (!nextPageToken) return settled.concat(items);
      settled.push(...items);
      pageToken = nextPageToken;
    }
  };
}

/** A function that gives the disclosure report. The participant reads the rows for it, so it is asked for seldom. */
function reportReader(route) {
  let last;
  return async ({ state, traffic: { messagesSent } }) => {
    const isStale = last?.messagesSent !== messagesSent && Date.now() - last?.at > REPORT_PAUSE_MS;
    if (last?.state !== state || isStale) {
      last = { state, messagesSent, report: await get(`${route}/disclosure`), at: Date.now() };
    }
    return last.report;
  };
}

/** The card beside the members. `live` makes a part that is drawn again with each round. A summary has no rounds. */
function progress(session, live) {
  const analysis = analysisOf(session.spec);
  if (analysis === 'summary') return card('How it is worked out', h('p.muted', SUMMARY_METHOD));
  if (session.spec?.privacy) return guarantee(session);
  if (analysis !== 'svm')
    return card(
      'Progress of the fit',
      live((s) => objectiveChart(s.rounds, hasEnded(s))),
    );
  return card(
    'Distance to the pooled optimum',
    live((s) => gapChart(s.rounds, s.spec?.tolerance ?? DEFAULT_TOLERANCE, hasEnded(s))),
  );
}

function actions(session) {
  if (needsUs(session)) return callToAction(path`#/inbox/${session.id}`, 'Review');
  return [
    !hasEnded(session) && may('steward', 'analyst') && endButton(session.id, 'cancel'),
    hasEnded(session) && h('a.button', { href: path`#/sessions/compare/${session.id}` }, 'Compare'),
    hasEnded(session) &&
      may('analyst') &&
      session.spec &&
      h('a.button', { href: path`#/sessions/rerun/${session.id}` }, 'Rerun with changes'),
    session.result && callToAction(path`#/models/${session.result.model}`, 'Open the model'),
  ];
}

function holdUp({ state, error, members, waitingFor, result }) {
  if (error) return notice(state === 'FAILED' ? 'bad' : 'quiet', error.title, h('p', withPages(error.detail)));
  if (state === 'PROPOSED') {
    const names = members.filter(({ approved }) => !approved).map(({ name }) => name);
    return (
      names.length > 0 &&
      notice(
        'warn',
        `Waiting for ${names.join(', ')} to approve`,
        h(
          'p',
          'It starts once every site has approved. If one has not got the proposal, ',
          link('#/peers', 'check its link'),
          '.',
        ),
      )
    );
  }
  if (result?.stopReason === 'max-rounds') {
    return notice(
      'warn',
      'Stopped before it converged',
      'It reached its limit of rounds. For a closer model, rerun it with more.',
    );
  }
  return waitingFor?.map(({ member, error: cause }) => notice('warn', `Waiting for ${member}`, withPages(cause)));
}

/** In place of the gap's chart: a private session proves no gap, since that would take exact sums. */
function guarantee({ spec, dataset }) {
  return card(
    'Differential privacy',
    h(
      'p',
      `If the members follow the protocol, ${privacyText(spec.privacy)} bound how much one row can change what they see. A person with several rows is protected less.`,
    ),
    h(
      'p.muted',
      'The session runs the rounds that its budget pays for. It reports no gap, score or count of rows, since those are exact figures.',
    ),
    dataset && h('p', link(path`#/budgets/${dataset}`, `The budget of ${dataset}`)),
  );
}

function figures({ spec, round, rounds, result, traffic }) {
  const proven = result ? result.gap : rounds.findLast((one) => one.gap != null)?.gap;
  const analysis = analysisOf(spec);
  const ending = result && (spec?.privacy ? 'as planned' : result.converged ? 'converged' : 'not converged');
  const gapTile = ['Proven gap', gap(proven), proven == null ? 'none proven' : 'from the optimum, at most'];
  return tiles(
    ...(analysis === 'summary' ? [] : [['Rounds', count(result?.rounds ?? round), ending]]),
    spec?.privacy
      ? privacyTile(spec.privacy)
      : analysis === 'svm'
        ? gapTile
        : ['Analysis', ...analysisName(analysis).split(' ')],
    ['Sent', bytes(traffic.bytesSent), plural(traffic.messagesSent, 'message')],
    ['Received', bytes(traffic.bytesReceived), plural(traffic.messagesReceived, 'message')],
  );
}
