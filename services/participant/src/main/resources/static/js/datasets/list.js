// This site's datasets, and the way to add one.

import { onlyFor } from '../account.js';
import { all, path } from '../api.js';
import { count, plural, time } from '../ui/format.js';
import { badge, card, empty, heading, link, table } from '../ui/parts.js';
import { uploadForm } from './upload.js';

export async function datasetsPage() {
  const datasets = await all('datasets');
  return [
    heading('Datasets', 'Files stay at this site. What a session would send of them is shown before it is approved.'),
    card(
      null,
      datasets.length
        ? datasetTable(datasets)
        : empty('No datasets yet', 'Upload a file with one row for each case, and a column to predict.'),
    ),
    card(
      'Upload a file',
      onlyFor('steward', 'Uploading', () => uploadForm(datasets)),
    ),
  ];
}

function datasetTable(datasets) {
  return table(
    datasets,
    ['Dataset', ({ name }) => link(path`#/datasets/${name}`, name)],
    [
      'Reading',
      ({ warnings }) =>
        warnings.length ? badge('warn', plural(warnings.length, 'warning')) : badge('good', 'No warnings'),
    ],
    ['Changed', ({ updatedAt }) => time(updatedAt)],
    ['Rows', ({ rows }) => count(rows), 'number'],
    ['Columns', ({ columns }) => count(columns.length), 'number'],
  );
}
