{{- $role := dict "root" $ "role" "worker" "settings" (dict "XVA_DRAIN_TIMEOUT" (printf "%ds" (int .Values.worker.drainSeconds))) }}
{{- $replicas := include "xva.workerReplicas" . }}
{{- $secrets := ternary (dict) (dict "grid" .Values.security.workerTlsSecret) .Values.security.insecure }}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "xva.name" . }}-worker
  labels: {{- include "xva.labels" . | nindent 4 }}
  annotations:
    xva-grid/autoscaling: {{ .Values.autoscaling.mode }}
    xva-grid/states-replicas: {{ ne $replicas "" | quote }}
spec:
  {{- with $replicas }}
  replicas: {{ . }}
  {{- end }}
  selector:
    matchLabels: {{- include "xva.roleSelector" $role | nindent 6 }}
  template:
    metadata:
      labels: {{- include "xva.roleSelector" $role | nindent 8 }}
    spec:
      {{- include "xva.pod" $role | nindent 6 }}
      terminationGracePeriodSeconds: {{ add .Values.worker.drainSeconds 15 }}
      containers:
        - {{ include "xva.container" $role | nindent 10 | trim }}
          env: {{- include "xva.env" $role | trim | nindent 12 }}
          volumeMounts: {{- include "xva.mounts" $secrets | nindent 12 }}
      volumes: {{- include "xva.volumes" $secrets | nindent 8 }}
