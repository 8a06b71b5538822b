{{- if (.Values.spark).enabled }}
{{- $name := printf "%s-spark" (include "entente.fullname" .) }}
apiVersion: v1
kind: ServiceAccount
{{ include "entente.metadata" (dict "root" . "suffix" "-spark" "annotations" .Values.spark.serviceAccountAnnotations) }}
---
# The driver starts and removes its executors, in this namespace only.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
{{ include "entente.metadata" (dict "root" . "suffix" "-spark") }}
rules:
  - apiGroups: [""]
    resources: [pods, services, configmaps, persistentvolumeclaims]
    verbs: [get, list, watch, create, patch, delete, deletecollection]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
{{ include "entente.metadata" (dict "root" . "suffix" "-spark") }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: {{ $name }}}
subjects:
  - {kind: ServiceAccount, name: {{ $name }}, namespace: {{ .Release.Namespace | quote }}}
---
# Executors dial the driver by this name, also while the participant is still starting.
apiVersion: v1
kind: Service
{{ include "entente.metadata" (dict "root" . "suffix" "-driver") }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "entente.selector" . | nindent 4 }}
  ports:
    - {name: spark-driver, port: 7078, targetPort: spark-driver}
    - {name: spark-blocks, port: 7079, targetPort: spark-blocks}
{{- end }}
