{{/* Short enough for the suffixes below, and for the hash that a StatefulSet adds to its name. */}}
{{- define "entente.fullname" -}}
{{- ternary .Release.Name (printf "%s-entente" .Release.Name) (contains "entente" .Release.Name) | trunc 52 | trimSuffix "-" -}}
{{- end }}

{{- define "entente.selector" -}}
app.kubernetes.io/name: entente
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* Takes the root, a suffix for the name, and optionally labels and annotations. */}}
{{- define "entente.metadata" -}}
metadata:
  name: {{ include "entente.fullname" .root }}{{ .suffix }}
  namespace: {{ .root.Release.Namespace | quote }}
  labels:
    {{- include "entente.selector" .root | nindent 4 }}
    app.kubernetes.io/version: {{ .root.Chart.AppVersion | quote }}
    app.kubernetes.io/managed-by: {{ .root.Release.Service }}
    {{- with .labels }}{{ toYaml . | nindent 4 }}{{ end }}
  {{- with .annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}

{{- define "entente.image" -}}
image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
imagePullPolicy: {{ .Values.image.pullPolicy }}
{{- end }}

{{/* What the containers that back up and restore share. Takes the root, and the command's first args. */}}
{{- define "entente.backupContainer" -}}
{{- $values := .root.Values -}}
{{ include "entente.image" .root }}
args:
  {{- toYaml .args | nindent 2 }}
  - --entente.data-dir=/data/entente
  {{- if $values.backup.passphraseSecret }}
  - --passphrase-file=/etc/entente/backup/passphrase
  {{- end }}
env:
  - {name: JDK_JAVA_OPTIONS, value: {{ quote $values.javaOptions }}}
resources: {{- toYaml $values.backup.resources | nindent 2 }}
securityContext: {{- toYaml $values.securityContext | nindent 2 }}
volumeMounts:
  - {name: data, mountPath: /data}
  - {name: tmp, mountPath: /tmp}
  - {name: backups, mountPath: /backups}
  {{- if $values.backup.passphraseSecret }}
  - {name: passphrase, mountPath: /etc/entente/backup, readOnly: true}
  {{- end }}
{{- end }}

{{- define "entente.backupVolumes" -}}
- name: backups
  persistentVolumeClaim: {claimName: {{ required "backup.existingClaim must name the volume of the backups." .Values.backup.existingClaim | quote }}}
{{- with .Values.backup.passphraseSecret }}
- name: passphrase
  secret: {secretName: {{ quote . }}, defaultMode: 288} # 0440
{{- end }}
{{- end }}

{{- define "entente.scheme" -}}
{{ ternary "https" "http" (ne .Values.operator.tlsSecret "") }}
{{- end }}

{{- define "entente.tokenSecret" -}}
{{ .Values.adminToken.existingSecret | default (printf "%s-token" (include "entente.fullname" .)) }}
{{- end }}

{{- define "entente.peerUrl" -}}
{{- $peer := .Values.peer -}}
{{- if $peer.url -}}
{{ $peer.url }}
{{- else if ($peer.tlsRoute).enabled -}}
https://{{ $peer.tlsRoute.host }}:{{ $peer.tlsRoute.port }}
{{- else if $peer.passthrough.enabled -}}
https://{{ $peer.passthrough.host }}:443
{{- else -}}
https://{{ include "entente.fullname" . }}-peer.{{ .Release.Namespace }}.svc:{{ $peer.port }}
{{- end -}}
{{- end }}

{{- define "entente.properties" -}}
server:
  address: 0.0.0.0
  port: {{ .Values.operator.port }}
  {{- if .Values.operator.tlsSecret }}
  ssl:
    certificate: /etc/entente/tls/tls.crt
    certificate-private-key: /etc/entente/tls/tls.key
  {{- end }}
entente:
  name: {{ .Values.name | default .Release.Name | quote }}
  data-dir: /data/entente
  {{- if .Values.identity.existingSecret }}
  identity:
    key-file: /etc/entente/identity/identity.pem
  {{- end }}
  peer:
    {{- if .Values.peer.listen }}
    address: 0.0.0.0
    port: {{ .Values.peer.port }}
    url: {{ include "entente.peerUrl" . | quote }}
    {{- else }}
    port: -1
    {{- end }}
  {{- with .Values.peers }}
  peers: {{- toYaml . | nindent 4 }}
  {{- end }}
  {{- with .Values.policy }}
  policy: {{- toYaml . | nindent 4 }}
  {{- end }}
  {{- if (.Values.spark).enabled }}
  spark:
    master: k8s://https://kubernetes.default.svc
  {{- with .Values.spark.lakes }}
  datasets:
    lakes:
      {{- range $name, $root := . }}
      {{ quote $name }}: {root: {{ quote $root }}}
      {{- end }}
  {{- end }}
{{ mergeOverwrite (include "entente.sparkSettings" . | fromYaml) (.Values.spark.conf | default dict) | toYaml }}
  {{- end }}
{{- if ne .Values.logging.format "text" }}
logging:
  structured:
    format:
      console: {{ .Values.logging.format }}
{{- end }}
{{- end }}

{{/* The participant's pod is the driver, and owns the executors' pods, so they go when it does. */}}
{{- define "entente.sparkSettings" -}}
{{- $name := include "entente.fullname" . -}}
spark.authenticate: true
spark.driver.host: {{ $name }}-driver.{{ .Release.Namespace }}.svc
spark.driver.bindAddress: 0.0.0.0
spark.driver.port: 7078
spark.driver.blockManager.port: 7079
spark.kubernetes.namespace: {{ .Release.Namespace | quote }}
spark.kubernetes.driver.pod.name: {{ $name }}-0
spark.kubernetes.container.image: {{ .Values.spark.executorImage | quote }}
spark.kubernetes.executor.label.entente.org/executor-of: {{ $name }}
spark.executor.instances: {{ .Values.spark.executors }}
spark.executor.cores: {{ .Values.spark.executorCores }}
spark.executor.memory: {{ .Values.spark.executorMemory }}
{{- end }}

{{- define "entente.config" -}}
{{ mergeOverwrite (deepCopy .Values.config) (include "entente.properties" . | fromYaml) | toYaml }}
{{- end }}
