{{- with .Values.backup }}
{{- if .enabled }}
apiVersion: batch/v1
kind: CronJob
{{ include "entente.metadata" (dict "root" $ "suffix" "") }}
spec:
  schedule: {{ quote .schedule }}
  concurrencyPolicy: Forbid
  jobTemplate:
    metadata:
      labels:
        app.kubernetes.io/instance: {{ $.Release.Name | quote }}
    spec:
      backoffLimit: 2
      # A job that cannot be placed would otherwise hold up all later ones.
      activeDeadlineSeconds: 21600
      template:
        metadata:
          # Not the participant's labels, or the Services would send traffic here.
          labels:
            app.kubernetes.io/name: entente-backup
            app.kubernetes.io/instance: {{ $.Release.Name | quote }}
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext: {{- toYaml $.Values.podSecurityContext | nindent 12 }}
          imagePullSecrets: {{- toYaml $.Values.image.pullSecrets | nindent 12 }}
          tolerations: {{- toYaml $.Values.tolerations | nindent 12 }}
          # The data volume attaches to one node, and SQLite's locks hold only within one.
          affinity:
            podAffinity:
              requiredDuringSchedulingIgnoredDuringExecution:
                - topologyKey: kubernetes.io/hostname
                  labelSelector:
                    matchLabels: {{- include "entente.selector" $ | nindent 22 }}
          containers:
            - name: backup
              {{- include "entente.backupContainer" (dict "root" $ "args" (list "backup" "/backups" (printf "--keep=%d" (int .keep)))) | nindent 14 }}
          volumes:
            - name: data
              persistentVolumeClaim: {claimName: data-{{ include "entente.fullname" $ }}-0}
            - name: tmp
              emptyDir: {}
            {{- include "entente.backupVolumes" $ | nindent 12 }}
{{- end }}
{{- end }}
