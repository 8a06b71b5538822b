name: "St. Mary's: #1"
image: {repository: example.org/entente, tag: "7", pullSecrets: [{name: pull}]}
adminToken: {existingSecret: token}
identity: {existingSecret: key}
peers:
  - {name: bern, url: "https://bern.example.org:443", fingerprint: "1234567890123456789012345678901234567890123456789012345678901234"}
policy: {minRows: 2000000, requirePrivacy: true, algorithms: [auto], deltaBudget: 0.00001}
config:
  entente:
    sessions: {max-running: 2}
    data-dir: /elsewhere
    peer: {proxy: "http://proxy.example.org:3128"}
    policy: {a-rule-of-a-later-release: 3}
extraVolumes: [{name: drivers, configMap: {name: drivers}}]
extraVolumeMounts: [{name: drivers, mountPath: /drivers}]
backup: {enabled: true, existingClaim: backups, passphraseSecret: passphrase, restoreFrom: site.zip.gpg}
env: [{name: ENTENTE_OIDC_AUDIENCE, value: entente}]
operator:
  tlsSecret: operator-tls
  ingress: {enabled: true, className: nginx, host: entente.example.org, tlsSecret: public-tls, annotations: {a: b}}
peer:
  passthrough: {enabled: true, className: nginx, host: peer.example.org}
persistence: {size: 1Ti, storageClass: fast}
podAnnotations: {team: data}
nodeSelector: {disk: ssd}
tolerations: [{key: dedicated, operator: Exists}]
networkPolicy:
  enabled: true
  peerFrom: [{ipBlock: {cidr: 192.0.2.0/24}}]
  egress: [{ports: [{port: 53, protocol: UDP}, {port: 443}]}]
serviceMonitor: {enabled: true, tokenSecret: metrics, labels: {release: monitoring}, tlsConfig: {serverName: entente.example.org}}
prometheusRule: {enabled: true}
dashboard: {enabled: true}
