{{- define "entente.ingress" }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
{{ include "entente.metadata" (dict "root" .root "suffix" .suffix "annotations" .values.annotations) }}
spec:
  {{- with .values.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .values.tlsSecret }}
  tls:
    - {hosts: [{{ quote $.values.host }}], secretName: {{ quote . }}}
  {{- end }}
  rules:
    - host: {{ quote .values.host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "entente.fullname" .root }}{{ .suffix }}
                port: {name: {{ .port }}}
{{- end }}
{{- if .Values.operator.ingress.enabled }}
{{ include "entente.ingress" (dict "root" . "suffix" "" "port" "operator" "values" .Values.operator.ingress) }}
{{- end }}
{{- if and .Values.peer.listen .Values.peer.passthrough.enabled }}
{{ include "entente.ingress" (dict "root" . "suffix" "-peer" "port" "peer" "values" .Values.peer.passthrough) }}
{{- end }}
