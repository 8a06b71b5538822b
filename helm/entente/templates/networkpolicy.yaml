{{- with .Values.networkPolicy }}
{{- if .enabled }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "entente.metadata" (dict "root" $ "suffix" "") }}
spec:
  podSelector:
    matchLabels: {{- include "entente.selector" $ | nindent 6 }}
  policyTypes: [Ingress{{ if .egress }}, Egress{{ end }}]
  ingress:
    - ports: [{port: operator}]
      from: {{- toYaml .operatorFrom | nindent 8 }}
    {{- if $.Values.peer.listen }}
    - ports: [{port: peer}]
      from: {{- toYaml .peerFrom | nindent 8 }}
    {{- end }}
    {{- if ($.Values.spark).enabled }}
    - ports: [{port: spark-driver}, {port: spark-blocks}]
      from:
        - podSelector:
            matchLabels: {entente.org/executor-of: {{ include "entente.fullname" $ }}}
    {{- end }}
  {{- with .egress }}
  egress: {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}
{{- end }}
