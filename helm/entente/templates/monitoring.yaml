{{- with .Values.serviceMonitor }}
{{- if .enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
{{ include "entente.metadata" (dict "root" $ "suffix" "" "labels" .labels) }}
spec:
  selector:
    matchLabels:
      {{- include "entente.selector" $ | nindent 6 }}
      app.kubernetes.io/component: operator
  endpoints:
    - port: operator
      path: /actuator/prometheus
      scheme: {{ include "entente.scheme" $ }}
      interval: {{ quote .interval }}
      authorization:
        credentials: {name: {{ quote .tokenSecret }}, key: token}
      {{- with .tlsConfig }}
      tlsConfig: {{- toYaml . | nindent 8 }}
      {{- end }}
{{- end }}
{{- end }}
{{- if .Values.prometheusRule.enabled }}
{{- $own := printf "job=%q, namespace=%q" (include "entente.fullname" .) .Release.Namespace }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
{{ include "entente.metadata" (dict "root" . "suffix" "" "labels" .Values.prometheusRule.labels) }}
spec: {{- .Files.Get "files/alerts.yaml" | replace "job=\"entente\"" $own | fromYaml | toYaml | nindent 2 }}
{{- end }}
{{- if .Values.dashboard.enabled }}
---
apiVersion: v1
kind: ConfigMap
{{ include "entente.metadata" (dict "root" . "suffix" "-dashboard" "labels" .Values.dashboard.labels) }}
data:
  entente.json: | {{- .Files.Get "files/dashboard.json" | nindent 4 }}
{{- end }}
