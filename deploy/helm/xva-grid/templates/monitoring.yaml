{{- $labels := merge (include "xva.labels" . | fromYaml) .Values.monitoring.labels }}
{{- if .Values.monitoring.serviceMonitor }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "xva.name" . }}
  labels: {{- toYaml $labels | nindent 4 }}
spec:
  selector:
    matchLabels: {{- include "xva.selector" . | nindent 6 }}
  endpoints:
    - port: http
      path: /metrics
      interval: 10s
      # With the namespace, this tells one grid from another in the alerts and the dashboard.
      relabelings:
        - {action: replace, targetLabel: release, replacement: {{ .Release.Name | quote }}}
{{- end }}
{{- if .Values.monitoring.alerts }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "xva.name" . }}
  labels: {{- toYaml $labels | nindent 4 }}
{{- $grid := printf "namespace=%q, release=%q" .Release.Namespace .Release.Name }}
spec: {{- .Files.Get "files/alerts.yaml" | replace `namespace="compose", release="xva-grid"` $grid | fromYaml | toYaml | nindent 2 }}
{{- end }}
