{{- with .Values.operator }}
apiVersion: v1
kind: Service
{{ include "entente.metadata" (dict "root" $ "suffix" "" "labels" (dict "app.kubernetes.io/component" "operator") "annotations" .service.annotations) }}
spec:
  type: {{ .service.type }}
  selector: {{- include "entente.selector" $ | nindent 4 }}
  ports:
    - {name: operator, port: {{ .port }}, targetPort: operator}
{{- end }}
{{- with .Values.peer }}
{{- if .listen }}
---
apiVersion: v1
kind: Service
{{ include "entente.metadata" (dict "root" $ "suffix" "-peer" "annotations" .service.annotations) }}
spec:
  type: {{ .service.type }}
  {{- with .service.loadBalancerSourceRanges }}
  loadBalancerSourceRanges: {{- toYaml . | nindent 4 }}
  {{- end }}
  selector: {{- include "entente.selector" $ | nindent 4 }}
  ports:
    - {name: peer, port: {{ .port }}, targetPort: peer}
{{- end }}
{{- end }}
