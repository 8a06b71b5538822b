{{- $scheme := include "entente.scheme" . | upper }}
apiVersion: apps/v1
kind: StatefulSet
{{ include "entente.metadata" (dict "root" . "suffix" "") }}
spec:
  # A participant is one key and one database. After a restart its sessions resume.
  replicas: 1
  serviceName: {{ include "entente.fullname" . }}
  # Lets an upgrade replace a pod that a bad configuration keeps from getting ready.
  podManagementPolicy: Parallel
  selector:
    matchLabels: {{- include "entente.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "entente.selector" . | nindent 8 }}
      annotations:
        checksum/config: {{ include "entente.config" . | sha256sum | quote }}
        {{- with .Values.podAnnotations }}{{ toYaml . | nindent 8 }}{{ end }}
    spec:
      {{- if (.Values.spark).enabled }}
      serviceAccountName: {{ include "entente.fullname" . }}-spark
      automountServiceAccountToken: true
      {{- else }}
      automountServiceAccountToken: false
      {{- end }}
      # A Service named entente-peer would otherwise set ENTENTE_PEER_PORT, which is a property.
      enableServiceLinks: false
      securityContext: {{- toYaml .Values.podSecurityContext | nindent 8 }}
      imagePullSecrets: {{- toYaml .Values.image.pullSecrets | nindent 8 }}
      nodeSelector: {{- toYaml .Values.nodeSelector | nindent 8 }}
      tolerations: {{- toYaml .Values.tolerations | nindent 8 }}
      affinity: {{- toYaml .Values.affinity | nindent 8 }}
      {{- with (.Values.backup).restoreFrom }}
      initContainers:
        - name: restore
          {{- include "entente.backupContainer" (dict "root" $ "args" (list "restore" (printf "/backups/%s" .) "--if-empty")) | nindent 10 }}
      {{- end }}
      containers:
        - name: participant
          {{- include "entente.image" . | nindent 10 }}
          args: [serve, --spring.config.additional-location=/etc/entente/config/application.yaml]
          env:
            - name: JDK_JAVA_OPTIONS
              value: {{ .Values.javaOptions | quote }}
            - name: ENTENTE_ADMIN_TOKEN
              valueFrom:
                secretKeyRef: {name: {{ include "entente.tokenSecret" . | quote }}, key: token}
            {{- with .Values.env }}{{ toYaml . | nindent 12 }}{{ end }}
          ports:
            - {name: operator, containerPort: {{ .Values.operator.port }}}
            {{- if .Values.peer.listen }}
            - {name: peer, containerPort: {{ .Values.peer.port }}}
            {{- end }}
            {{- if (.Values.spark).enabled }}
            - {name: spark-driver, containerPort: 7078}
            - {name: spark-blocks, containerPort: 7079}
            {{- end }}
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: operator, scheme: {{ $scheme }}}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: operator, scheme: {{ $scheme }}}
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: operator, scheme: {{ $scheme }}}
            timeoutSeconds: 10
          resources: {{- toYaml .Values.resources | nindent 12 }}
          securityContext: {{- toYaml .Values.securityContext | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
            - {name: config, mountPath: /etc/entente/config, readOnly: true}
            {{- if .Values.identity.existingSecret }}
            - {name: identity, mountPath: /etc/entente/identity, readOnly: true}
            {{- end }}
            {{- if .Values.operator.tlsSecret }}
            - {name: tls, mountPath: /etc/entente/tls, readOnly: true}
            {{- end }}
            {{- with .Values.extraVolumeMounts }}{{ toYaml . | nindent 12 }}{{ end }}
      volumes:
        - name: tmp
          emptyDir: {}
        - name: config
          configMap: {name: {{ include "entente.fullname" . }}}
        {{- with .Values.identity.existingSecret }}
        - name: identity
          secret: {secretName: {{ quote . }}, defaultMode: 288} # 0440
        {{- end }}
        {{- with .Values.operator.tlsSecret }}
        - name: tls
          secret: {secretName: {{ quote . }}, defaultMode: 288} # 0440
        {{- end }}
        {{- if (.Values.backup).restoreFrom }}{{ include "entente.backupVolumes" . | nindent 8 }}{{ end }}
        {{- with .Values.extraVolumes }}{{ toYaml . | nindent 8 }}{{ end }}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.persistence.storageClass }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests:
            storage: {{ .Values.persistence.size }}
