// How good a model is, in the one figure that a list has room for.

import { h } from '../ui/dom.js';
import { percent } from '../ui/format.js';

/** For an item of the list of models, or for none. Only a model with classes has one there. */
export function scoreOf(model) {
  return model?.accuracy == null ? '–' : [percent(model.accuracy), h('small', 'accuracy')];
}
