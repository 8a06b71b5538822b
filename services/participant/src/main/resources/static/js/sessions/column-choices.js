// The controls of a form that offer the columns of whichever dataset is chosen.

import { fill, h, slot } from '../ui/dom.js';
import { checkboxes, options } from '../ui/forms.js';

/** `earlierDataset` names the dataset of the spec with which the form is filled. */
export function columnChoices(earlierDataset) {
  const redraws = [];
  let dataset;

  /** An earlier spec may name columns as another member spells them. They stay on offer, so that none is lost unseen. */
  function offered(earlier) {
    const names = dataset.columns.map(({ name }) => name);
    return [...new Set([...names, ...(dataset.name === earlierDataset ? earlier.filter(Boolean) : [])])];
  }

  function following(element, content) {
    const redraw = () => fill(element, content());
    redraws.push(redraw);
    if (dataset) redraw();
    return element;
  }

  return {
    follow(chosen) {
      dataset = chosen;
      redraws.forEach((redraw) => redraw());
    },

    /** A choice of one column. A LIBSVM file lists only its label, so there a required choice is made already. */
    one(name, earlier, attributes = {}) {
      const control = h('select', { name, ...attributes });
      const none = ['', attributes.required ? 'Choose…' : 'None'];
      return following(control, () => {
        const isSettled = attributes.required && dataset.columns.length === 1;
        return options(isSettled ? offered([]) : [none, ...offered([earlier])], control.value || earlier);
      });
    },

    several: (legend, name, earlier = []) =>
      following(slot(), () => dataset.columns.length > 1 && checkboxes(legend, name, offered(earlier), earlier)),
  };
}
