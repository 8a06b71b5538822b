-- The upload's option keep, which a session needs for as long as it holds the rows, even after they are replaced.
ALTER TABLE dataset_pin ADD COLUMN keep TEXT NOT NULL DEFAULT '';

UPDATE dataset_pin SET keep = coalesce((
    SELECT json_extract(dataset.options, '$.keep')
    FROM dataset_batch JOIN dataset ON dataset.name = dataset_batch.dataset
    WHERE dataset_batch.id = dataset_pin.batch AND dataset_batch.live), '');
