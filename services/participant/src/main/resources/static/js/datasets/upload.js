// The form that stores a file as a dataset.

import { path, put } from '../api.js';
import { go, h } from '../ui/dom.js';
import { plural } from '../ui/format.js';
import { ask, field, form } from '../ui/forms.js';
import { readOptions, readQuery } from './read-options.js';

export function uploadForm(existing) {
  const name = h('input', { required: true, maxlength: 100, autocomplete: 'off' });
  const file = h('input', { type: 'file', required: true, change: suggestName });
  let suggested = '';

  function suggestName() {
    if (name.value !== suggested || !file.files.length) return;
    suggested = file.files[0].name
      .split('.')[0]
      .replace(/[^\p{L}\p{N}_]+/gu, '-')
      .replace(/^[-_]+|-$/g, '');
    name.value = suggested;
  }

  async function upload(data) {
    const stored = await put(path`datasets/${name.value.trim()}` + readQuery(data), file.files[0]);
    go(path`#/datasets/${stored.name}`);
  }

  return h(
    'div.narrow',
    form(
      'Upload',
      [
        field(
          'File',
          file,
          'CSV, Excel (xlsx, xls), Parquet, SAS, SPSS, JSON or LIBSVM. It may be gzipped, or the one table in a zip. The format is detected.',
        ),
        field('Name', name, 'Letters, digits and . _ - only. Other sites may call their share something else.'),
        readOptions(),
      ],
      (data) => {
        const old = existing.find((dataset) => dataset.name === name.value.trim());
        if (!old) return upload(data);
        const consequence = `The file takes the place of its ${plural(old.rows, 'row')}, and every peer’s proposal needs approval again.`;
        return ask('Replace', `Replace ${old.name}?`, h('p', consequence), () => upload(data));
      },
    ),
  );
}
