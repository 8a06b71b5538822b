# Its labels are not the participant's, or the Services would send traffic to it.
apiVersion: v1
kind: Pod
metadata:
  name: {{ include "entente.fullname" . }}-test
  namespace: {{ .Release.Namespace | quote }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  restartPolicy: Never
  automountServiceAccountToken: false
  securityContext: {{- toYaml .Values.podSecurityContext | nindent 4 }}
  containers:
    - name: identity
      image: {{ quote .Values.tests.image }}
      securityContext: {{- toYaml .Values.securityContext | nindent 8 }}
      env:
        - name: URL
          value: {{ include "entente.scheme" . }}://{{ include "entente.fullname" . }}:{{ .Values.operator.port }}
        - name: TOKEN
          valueFrom:
            secretKeyRef: {name: {{ include "entente.tokenSecret" . | quote }}, key: token}
      command:
        - sh
        - -ec
        # An operator certificate names the public host, not the Service.
        - |
          curl -fsSk --retry 30 --retry-delay 2 --retry-all-errors "$URL/actuator/health/readiness"
          curl -fsSk -H "Authorization: Bearer $TOKEN" "$URL/api/v1/identity"
