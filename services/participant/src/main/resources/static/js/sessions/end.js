// The buttons that end a session at every member.

import { path, post } from '../api.js';
import { go, h } from '../ui/dom.js';
import { field, guarded } from '../ui/forms.js';

const WORDS = { reject: ['Reject', 'Reject this proposal?'], cancel: ['Cancel session', 'Cancel this session?'] };

export function endButton(id, decision) {
  const reason = field(
    'Reason',
    h('input', { name: 'reason', autocomplete: 'off' }),
    'Optional. Every member reads it.',
  );
  return guarded(
    ...WORDS[decision],
    [h('p', 'It ends at every member, and cannot be resumed.'), reason],
    async (data) => {
      await post(path`sessions/${id}/${decision}`, { reason: data.get('reason').trim() || undefined });
      go(path`#/sessions/${id}`);
    },
  );
}
