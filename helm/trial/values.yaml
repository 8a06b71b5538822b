# Three organizations in one namespace, each a release of the chart. prepare.sh adds their keys and cards.
policy:
  minMembers: 3
persistence:
  size: 1Gi
resources:
  requests: {cpu: 100m, memory: 512Mi}
  limits: {memory: 1Gi}
logging:
  format: text
