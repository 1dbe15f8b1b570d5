{{- if not .Values.database.url }}
{{- $volume := .Values.database.volume }}
{{- $name := include "xva.claim" . }}
{{- $live := lookup "v1" "PersistentVolumeClaim" .Release.Namespace $name }}
{{- if and $live (not (dig "metadata" "annotations" "meta.helm.sh/release-name" "" $live)) }}
{{- /* Chart 0.1.0 had Kubernetes make the claim. It is used as it is, since Helm may not change it. */}}
{{- if gt (int64 (include "xva.megabytes" $volume.size)) (int64 (include "xva.megabytes" $live.spec.resources.requests.storage)) }}
{{- $patch := dict "spec" (dict "resources" (dict "requests" (dict "storage" $volume.size))) | toJson }}
{{- fail (printf "the volume's claim is not Helm's, so enlarge it first: kubectl -n %s patch pvc %s -p '%s'" .Release.Namespace $name $patch) }}
{{- end }}
{{- else }}
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: {{ $name }}
  labels: {{- include "xva.labels" . | nindent 4 }}
  annotations:
    # The jobs outlast an uninstall, and a move to PostgreSQL.
    helm.sh/resource-policy: keep
spec:
  accessModes: [ReadWriteOnce]
  {{- with $volume.storageClass }}
  storageClassName: {{ . | quote }}
  {{- end }}
  resources:
    requests: {storage: {{ $volume.size | quote }}}
{{- end }}
{{- end }}
