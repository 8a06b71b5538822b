// Which peers may see that a dataset exists, and what its columns are.

import { may } from '../account.js';
import { get, put } from '../api.js';
import { h } from '../ui/dom.js';
import { checkboxes, field, form } from '../ui/forms.js';
import { card } from '../ui/parts.js';

const SHOWN = 'They see its name, your description, and the names and types of all its columns. It approves nothing.';

export async function offerCard(route, peers) {
  const offer = await get(`${route}/offer`);
  const names = [...new Set([...peers.map(({ name }) => name), ...offer.peers])];
  if (!may('steward') || !names.length) return card('Offer to peers', standing(offer));
  const content = [
    checkboxes('Show this dataset to', 'peers', names, offer.peers, SHOWN),
    field('Description', h('input', { name: 'description', value: offer.description, maxlength: 1000 }), 'Optional'),
  ];
  const save = async (data) =>
    standing(
      await put(`${route}/offer`, { peers: data.getAll('peers'), description: data.get('description').trim() || null }),
    );
  return card('Offer to peers', form('Save the offer', content, save));
}

function standing({ peers }) {
  return h(
    'p',
    { role: 'status' },
    peers.length ? `It is offered to ${peers.join(', ')}.` : 'It is offered to nobody.',
  );
}
