// Keeps a page current without disturbing the reader.

import { page } from '../api.js';
import { fill, h, slot } from './dom.js';
import { button } from './forms.js';
import { failure } from './parts.js';

const LIST_STEP = 50;
const LONGEST_LIST = 1000;

/** Repeats `work` until it returns false or the signal ends it. It outlasts failures, which it shows in `trouble`. */
export async function poll(work, pause, signal, { trouble = slot(), evenHidden = false } = {}) {
  const report = redrawing(trouble, (message) => message && failure({ message }));
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (signal.aborted) return;
    if (document.hidden && !evenHidden) continue;
    try {
      const goOn = await work();
      report(null);
      if (goOn === false) return;
    } catch (error) {
      report(error.message);
    }
  }
}

/** A function that draws its arguments into `place`, but only when they change, so that focus and selection last. */
export function redrawing(place, draw) {
  let drawn;
  return (...values) => {
    const now = JSON.stringify(values);
    if (now !== drawn) fill(place, draw(...values));
    drawn = now;
  };
}

/** The newest items of a list, kept current, with a button for older ones. `enrich` may add to the items. */
export async function liveList(route, signal, draw, enrich = (items) => items) {
  const [place, outcome] = [slot(), slot()];
  const show = redrawing(place, draw);
  let size = LIST_STEP;
  const older = h(
    'div.row',
    button(
      'Show older',
      () => {
        size += LIST_STEP;
        return refresh();
      },
      outcome,
    ),
  );

  async function refresh() {
    const { items, nextPageToken } = await page(route, Math.min(size, LONGEST_LIST));
    older.hidden = !nextPageToken || size >= LONGEST_LIST;
    show(await enrich(items));
  }

  await refresh();
  poll(refresh, 3000, signal);
  return [place, older, outcome];
}
