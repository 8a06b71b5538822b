// The exchange of cards: ours to copy, and a place to paste theirs.

import { account, onlyFor } from '../account.js';
import { post } from '../api.js';
import { copyable } from '../ui/copy.js';
import { go, h } from '../ui/dom.js';
import { field, form } from '../ui/forms.js';
import { card } from '../ui/parts.js';

export function ourCard() {
  // Only these fields: a peer on version 0.1.0 refuses a card that has any other.
  const text = JSON.stringify(account.card, ['name', 'url', 'fingerprint'], 2);
  return card(
    'Our card',
    h('p.muted', 'Nothing on it is secret. Send it by a channel that the other organization trusts.'),
    copyable(text, 'Copy our card'),
  );
}

export function theirCard() {
  const pasted = h('textarea', { rows: 6, required: true, spellcheck: 'false' });
  const hint = 'Confirm its fingerprint with the sender, by telephone for example.';
  return card(
    'Add a peer',
    onlyFor('admin', 'Trusting a card', () =>
      form('Trust this card', field('Their card', pasted, hint), async () => {
        await post('peers', parseCard(pasted.value));
        go();
      }),
    ),
  );
}

function parseCard(text) {
  try {
    return JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  } catch {
    throw new Error('That is not a card. Paste all of it, from { to }, as it stands on their Peers page.');
  }
}
