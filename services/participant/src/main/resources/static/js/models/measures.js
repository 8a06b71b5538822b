// The figures by which models are judged. Each is a name, its key in the API, and its format.

import { decimal, figure, percent } from '../ui/format.js';

export const MEASURES = [
  ['Accuracy', 'accuracy', percent],
  ['Balanced accuracy', 'balancedAccuracy', percent],
  ['Precision', 'precision', percent],
  ['Recall', 'recall', percent],
  ['Area under ROC', 'auc', decimal],
  ['Brier score', 'brier', decimal],
  ['Root mean squared error', 'rmse', figure],
  ['R²', 'rSquared', decimal],
  ['Concordance', 'concordance', decimal],
  ['Deviance', 'deviance', figure],
];

/** The measures that at least one of these sets of figures has. */
export const measuresIn = (figures) => MEASURES.filter(([, key]) => figures.some((one) => one[key] != null));

/** A classifier's figures and a regression's as one set, or null without either. Logistic regression has both. */
export const joined = (metrics, regression) => (metrics || regression ? { ...metrics, ...regression } : null);

/** A model's figures on all members' held-back rows. */
export const heldBackFigures = ({ provenance, holdout }) => joined(provenance?.evaluation, holdout);

export const rangeText = ({ low, high }, format) => `${format(low)} to ${format(high)}`;
