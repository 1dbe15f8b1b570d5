{{- $scaling := .Values.autoscaling }}
{{- if and (ne $scaling.mode "none") (gt (int (get $scaling $scaling.mode).minReplicas) (int $scaling.maxReplicas)) }}
{{- fail (printf "autoscaling.%s.minReplicas is above autoscaling.maxReplicas" $scaling.mode) }}
{{- end }}
{{- if eq $scaling.mode "cpu" }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: {{ include "xva.name" . }}-worker
  labels: {{- include "xva.labels" . | nindent 4 }}
  annotations:
    # On a change to KEDA, Helm makes the ScaledObject before it deletes this. KEDA's webhook would refuse that.
    validations.keda.sh/hpa-ownership: "false"
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "xva.name" . }}-worker}
  minReplicas: {{ $scaling.cpu.minReplicas }}
  maxReplicas: {{ $scaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ $scaling.cpu.targetPercent }}}
{{- else if eq $scaling.mode "keda" }}
{{- if not (and .Values.monitoring.serviceMonitor $scaling.keda.prometheusUrl) }}
{{- fail "KEDA reads the pending work from Prometheus: set autoscaling.keda.prometheusUrl and monitoring.serviceMonitor" }}
{{- end }}
{{- with lookup "autoscaling/v2" "HorizontalPodAutoscaler" .Release.Namespace (print (include "xva.name" .) "-worker") }}
{{- if ne (dig "metadata" "annotations" "validations.keda.sh/hpa-ownership" "" .) "false" }}
{{- fail "KEDA would refuse to take over from the autoscaler of chart 0.1.0: upgrade once with autoscaling.mode cpu, and then change it" }}
{{- end }}
{{- end }}
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: {{ include "xva.name" . }}-worker
  labels: {{- include "xva.labels" . | nindent 4 }}
spec:
  scaleTargetRef: {name: {{ include "xva.name" . }}-worker}
  minReplicaCount: {{ $scaling.keda.minReplicas }}
  maxReplicaCount: {{ $scaling.maxReplicas }}
  pollingInterval: 5
  cooldownPeriod: {{ int $scaling.keda.cooldownSeconds }}
  advanced:
    # Removing KEDA from an idle grid must not leave it without workers.
    restoreToOriginalReplicaCount: true
  triggers:
    - type: prometheus
      metadata:
        serverAddress: {{ $scaling.keda.prometheusUrl | quote }}
        # Every scheduler reports the whole grid's work.
        query: max(xva_pending_work_seconds{namespace="{{ .Release.Namespace }}",service="{{ include "xva.name" . }}-cluster"})
        threshold: {{ int $scaling.keda.pendingSecondsPerWorker | quote }}
        # A failed scrape must not read as no work.
        ignoreNullValues: "false"
{{- end }}
