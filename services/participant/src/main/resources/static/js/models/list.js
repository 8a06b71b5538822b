// The models kept at this site, newest first.

import { path } from '../api.js';
import { privacyBadge } from '../privacy/amounts.js';
import { analysisName } from '../sessions/analyses.js';
import { h } from '../ui/dom.js';
import { time } from '../ui/format.js';
import { liveList } from '../ui/live.js';
import { badge, card, empty, heading, link, table } from '../ui/parts.js';
import { scoreOf } from './score.js';

const ORIGINS = {
  SESSION: ['active', 'Trained together'],
  ALONE: ['quiet', 'This site alone'],
  IMPORTED: ['warn', 'Imported'],
};

export const originBadge = ({ origin }) => badge(...ORIGINS[origin]);
export const modelTitle = ({ name, label }) => name ?? `Model of ${label}`;

export async function modelsPage({ signal }) {
  const none = () =>
    empty('No models yet', 'A session that succeeds leaves its model here.', link('#/sessions', 'Go to Sessions'));
  return [
    heading('Models', 'Every member of a session holds the same model.'),
    card(null, await liveList('models', signal, (models) => (models.length ? modelTable(models) : none()))),
  ];
}

function modelTable(models) {
  return table(
    models,
    [
      'Model',
      (model) => [
        link(path`#/models/${model.id}`, modelTitle(model)),
        h(
          'small',
          `${analysisName(model.analysis)} of ${model.label}`,
          model.dataset && ` from ${model.dataset}`,
          model.version > 1 && `, version ${model.version}`,
        ),
        model.members && h('small', model.members.join(', ')),
      ],
    ],

    ['Origin', (model) => h('div.badges', originBadge(model), privacyBadge(model.epsilon))],
    ['Stored', ({ createdAt }) => time(createdAt)],
    ['Score', scoreOf, 'number'],
  );
}
