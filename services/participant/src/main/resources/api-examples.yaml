# Examples for the OpenAPI document, for fields whose records lie below the service and know nothing of OpenAPI.
ClassMetrics: {label: "yes", rows: 100, predicted: 105, correct: 84, precision: 0.8, recall: 0.84, f1: 0.82}
DeclaredColumn: {name: age, min: 18, max: 100}
Disclosed:
  what: This site's column names and their types.
  protection: None.
DisclosureStatement:
  summary: This site would train on its dataset heart with two others.
  guarantee: The other members see sums over all members.
Kernel: {features: 1000, gamma: 0.05}
Metrics:
  {rows: 180, skippedRows: 0, accuracy: 0.794, balancedAccuracy: 0.789, precision: 0.8, recall: 0.84, f1: 0.82, auc: 0.88}
ModelClassifier: {positive: "yes", negative: "no", bias: 0.31}
ModelDocument:
  {version: 1, label: disease, sha256: 9c1185a5c5e9fc54612808977ee8f548b2258d31f4a7c09e6b5d3e2a1c0b7f64}
ModelFeature: {column: age, level: male, mean: 53.5, scale: 9.4, missing: 53.5}
ModelIndexes: {first: 1, count: 123}
ModelKernel: {type: rbf, gamma: 0.05, features: 1000, seed: 7}
Privacy: {highestIndex: 123}
RocCurve: {positive: "yes", auc: 0.88}
ConfidenceInterval: {low: 0.77, high: 0.88}
RocPoint: {fpr: 0.26, tpr: 0.84}
Sigmoid: {slope: -1.2, offset: 0.05}
CalibrationBin: {from: 0.2, to: 0.3, rows: 18, predicted: 0.25, observed: 0.28}
Coefficient:
  {column: sex, level: male, reference: female, outcome: "yes", estimate: 1.4, standardError: 0.235, low: 0.94, high: 1.86,
   p: 0.0001, ratio: 4.06, ratioLow: 2.56, ratioHigh: 6.44}
FitStatistics:
  {logLikelihood: -361.0, nullLogLikelihood: -588.6, rowsUsed: 854, rowsLeftOut: 66, residualDegrees: 844, events: 465,
   deviance: 722.0, aic: 742.0, sigma: 0.74, rSquared: 0.29, concordance: 0.65}
RegressionMetrics: {rows: 180, brier: 0.14, rmse: 0.74, rSquared: 0.28, deviance: 152.3, concordance: 0.65}
SiteEffect: {site: budapest}
SiteValidation:
  {site: budapest, rows: 293, auc: 0.88, accuracy: 0.82, brier: 0.14, rmse: 0.74, rSquared: 0.28, deviance: 251.6,
   concordance: 0.65}
