podSecurityContext: {runAsUser: null, runAsGroup: null, fsGroup: null}
backup: {enabled: true, existingClaim: backups}
