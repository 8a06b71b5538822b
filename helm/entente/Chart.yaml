apiVersion: v2
name: entente
description: >-
  One organization's Entente participant, which trains models with others. Files stay at their sites. What the shared
  sums show has a guarantee only in a session with `privacy`.
type: application
version: 0.2.0
appVersion: "0.2.0"
kubeVersion: ">=1.25.0-0"
