-- A regression's kind, coefficients and figures, as JSON. Null for an SVM.
ALTER TABLE model ADD COLUMN regression TEXT;
