{{- if not .Values.adminToken.existingSecret }}
{{- $stored := dict }}
{{- if .Release.IsUpgrade }}
{{- $stored = lookup "v1" "Secret" .Release.Namespace (include "entente.tokenSecret" .) }}
{{- end }}
apiVersion: v1
kind: Secret
{{ include "entente.metadata" (dict "root" . "suffix" "-token") }}
data:
  token: {{ dig "data" "token" (randAlphaNum 43 | b64enc) $stored | quote }}
{{- end }}
