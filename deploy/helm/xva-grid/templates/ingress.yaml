{{- with .Values.web.ingress }}
{{- if .host }}
{{- if not $.Values.web.enabled }}
{{- fail "web.ingress.host needs web.enabled" }}
{{- end }}
{{- if not (or .tlsSecret $.Values.security.insecure) }}
{{- fail "tokens would reach the Ingress in the clear: set web.ingress.tlsSecret" }}
{{- end }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: {{ include "xva.name" $ }}
  labels: {{- include "xva.labels" $ | nindent 4 }}
  {{- with .annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .className }}
  ingressClassName: {{ . | quote }}
  {{- end }}
  {{- if .tlsSecret }}
  tls:
    - {hosts: [{{ .host | quote }}], secretName: {{ .tlsSecret | quote }}}
  {{- end }}
  rules:
    - host: {{ .host | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: {{ include "xva.name" $ }}, port: {name: web}}
{{- end }}
{{- end }}
