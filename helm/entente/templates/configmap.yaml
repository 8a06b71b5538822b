apiVersion: v1
kind: ConfigMap
{{ include "entente.metadata" (dict "root" . "suffix" "") }}
data:
  application.yaml: |
    {{- include "entente.config" . | nindent 4 }}
