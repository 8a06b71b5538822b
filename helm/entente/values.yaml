# How the other organizations know this participant. Default: the release's name.
name: ""

image:
  # Build it from docker/Dockerfile, and push it where the cluster can pull it.
  repository: entente
  # Default: the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

adminToken:
  # A Secret with the key `token`. Without one the chart makes a token, and keeps it through upgrades.
  # Name one if a tool renders the chart without a cluster to look at (Argo CD does): it would make a new token each time.
  existingSecret: ""

identity:
  # A Secret with the key `identity.pem`, from `openssl genpkey -algorithm ed25519`.
  # Without one the participant makes its key on its volume.
  existingSecret: ""

# The other organizations' cards: name, fingerprint, and url unless the peer only dials out.
peers: []

# The rules under entente.policy, such as `minMembers: 3` or `requirePrivacy: true`. Helm checks their names.
policy: {}

# Any property at all, as in application.yaml: `entente: {notify: {webhook: URL}}`. The chart's own settings win over these.
config: {}
# More environment variables, for properties that are secret.
env: []
# More volumes for the participant, such as a folder of database drivers.
extraVolumes: []
extraVolumeMounts: []
javaOptions: -XX:MaxRAMPercentage=60

logging:
  # JSON in the ecs, logstash or gelf format, or text.
  format: ecs

# The API and console for this organization's own people.
operator:
  port: 8080
  # A kubernetes.io/tls Secret. With it the port speaks HTTPS.
  tlsSecret: ""
  service:
    type: ClusterIP
    annotations: {}
  ingress:
    enabled: false
    className: ""
    host: ""
    tlsSecret: ""
    # Raise the controller's limit on request bodies here: uploads are large.
    annotations: {}

# The only port that other organizations reach. Nothing in front of it may end TLS.
peer:
  # With false there is no port, and the participant only dials out.
  listen: true
  port: 8443
  # The url on this participant's card. Default: the host of tlsRoute or passthrough, or else the Service's name in the cluster.
  url: ""
  service:
    # LoadBalancer, for peers outside the cluster.
    type: ClusterIP
    annotations: {}
    loadBalancerSourceRanges: []
  # Or a route of the Gateway API, on a Gateway's listener with `protocol: TLS` and `tls: {mode: Passthrough}`.
  tlsRoute:
    enabled: false
    # v1alpha2 where the cluster's Gateway API has no v1 of TLSRoute.
    version: v1
    # Such as [{name: edge, namespace: gateways, sectionName: passthrough}].
    parentRefs: []
    host: ""
    # The listener's port.
    port: 443
  # Or an Ingress that passes TLS through by its server name. The annotation is that of ingress-nginx, which is retired.
  passthrough:
    enabled: false
    className: ""
    host: ""
    annotations:
      nginx.ingress.kubernetes.io/ssl-passthrough: "true"

# The volume holds the key, the datasets, the models and the audit log. It outlives the release.
persistence:
  # Kubernetes refuses an upgrade that changes either. docs/operations.md says how to enlarge the volume.
  size: 20Gi
  storageClass: ""

backup:
  # A CronJob that writes a new file each time, and deletes all but the newest `keep`.
  enabled: false
  schedule: "0 2 * * *"
  keep: 14
  # The PersistentVolumeClaim that holds the backups. Put it on other storage than the data: a network share will do.
  existingClaim: ""
  # A Secret with the key `passphrase`, which encrypts them. Keep a copy of it outside the cluster.
  passphraseSecret: ""
  # The name of a file on that claim. If the data volume is empty, it is filled from this backup before the start.
  restoreFrom: ""
  resources:
    requests:
      cpu: 100m
      memory: 256Mi
    limits:
      memory: 512Mi

# Datasets in a lake, read by Spark on this Kubernetes cluster: docs/spark.md. `image` must then be one from docker/spark.Dockerfile.
spark:
  enabled: false
  # Plain Spark, of the version that the participant's image was built on. The driver serves Entente's jars.
  executorImage: apache/spark:4.3.0
  executors: 2
  executorCores: 4
  executorMemory: 8g
  # Each lake's name with its root, such as `warehouse: s3a://bucket/exports`.
  lakes: {}
  # Any other setting, such as `spark.hadoop.fs.s3a.endpoint: URL`. These win over the chart's own.
  conf: {}
  # For a cloud's workload identity.
  serviceAccountAnnotations: {}

resources:
  requests:
    cpu: 500m
    memory: 1Gi
  limits:
    memory: 2Gi

# OpenShift assigns the user and groups itself: there, set runAsUser, runAsGroup and fsGroup to null.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  # Otherwise each start would open the key and the token to the group.
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile:
    type: RuntimeDefault

securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]

podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}

networkPolicy:
  enabled: false
  # Who may reach the operator port. Add the ingress controller and Prometheus.
  operatorFrom:
    - podSelector: {}
  # Who may reach the peer port. Empty for anyone: the pinned keys decide.
  peerFrom: []
  # Egress rules. Empty leaves egress open; if you give any, allow DNS.
  egress: []

serviceMonitor:
  enabled: false
  # A Secret with the key `token`: one with the role metrics, from POST /api/v1/tokens.
  tokenSecret: ""
  interval: 15s
  labels: {}
  tlsConfig: {}

prometheusRule:
  enabled: false
  labels: {}

# A ConfigMap for Grafana's dashboard sidecar.
dashboard:
  enabled: false
  labels:
    grafana_dashboard: "1"

tests:
  image: curlimages/curl:8.11.1
