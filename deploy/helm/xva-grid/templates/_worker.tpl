{{/*
The workers' replicas, or nothing where they are left to an autoscaler.

When the mode changes, the present number is handed over: raised to the new minimum, since a HorizontalPodAutoscaler
never starts from zero. From then on each upgrade repeats the present number, since dropping the field would reset it to one.
*/}}
{{- define "xva.workerReplicas" -}}
{{- $mode := .Values.autoscaling.mode }}
{{- $name := print (include "xva.name" .) "-worker" }}
{{- if eq $mode "none" }}
{{- int .Values.worker.replicas }}
{{- else }}
{{- with lookup "apps/v1" "Deployment" .Release.Namespace $name }}
{{- $notes := .metadata.annotations | default dict }}
{{- $before := get $notes "xva-grid/autoscaling" }}
{{- if not $before }}
{{- /* Chart 0.1.0 left no note. */}}
{{- $before = "none" }}
{{- if lookup "autoscaling/v2" "HorizontalPodAutoscaler" $.Release.Namespace $name }}
{{- $before = "cpu" }}
{{- end }}
{{- end }}
{{- if or (ne $before $mode) (eq (get $notes "xva-grid/states-replicas") "true") }}
{{- max .spec.replicas (get $.Values.autoscaling $mode).minReplicas }}
{{- end }}
{{- end }}
{{- end }}
{{- end }}
