{{- with .Values.peer.tlsRoute }}
{{- if and .enabled $.Values.peer.listen }}
apiVersion: gateway.networking.k8s.io/{{ .version }}
kind: TLSRoute
{{ include "entente.metadata" (dict "root" $ "suffix" "-peer") }}
spec:
  parentRefs: {{- toYaml .parentRefs | nindent 4 }}
  hostnames: [{{ quote .host }}]
  rules:
    - backendRefs:
        - {name: {{ include "entente.fullname" $ }}-peer, port: {{ $.Values.peer.port }}}
{{- end }}
{{- end }}
