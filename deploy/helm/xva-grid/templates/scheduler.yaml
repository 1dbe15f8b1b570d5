{{- $role := dict "root" $ "role" "scheduler" }}
{{- $database := .Values.database }}
{{- $security := .Values.security }}
{{- if and (not $database.url) (gt (int .Values.scheduler.replicas) 1) }}
{{- fail "several schedulers cannot share SQLite: set database.url to PostgreSQL, or scheduler.replicas to 1" }}
{{- end }}
{{- $secrets := dict }}
{{- if not $security.insecure }}
{{- $secrets = dict "grid" $security.schedulerTlsSecret "api" $security.apiTlsSecret }}
{{- if $security.tokensSecret }}
{{- $_ := set $secrets "tokens" $security.tokensSecret }}
{{- else if not (or $security.oidc.issuer .Values.scheduler.env.XVA_OIDC_ISSUER) }}
{{- fail "nobody could call the grid: set security.tokensSecret or security.oidc.issuer" }}
{{- end }}
{{- end }}
{{- if and $security.oidc.issuer (not (or $security.oidc.audience .Values.scheduler.env.XVA_OIDC_AUDIENCE)) }}
{{- fail "security.oidc.issuer needs security.oidc.audience" }}
{{- end }}
{{- $_ := set $role "settings" (include "xva.schedulerSettings" . | fromYaml) }}
{{- if $database.url }}
{{- $_ := set $secrets "database" $database.passwordSecret }}
{{- end }}
apiVersion: apps/v1
kind: Deployment
metadata:
  # A name for each kind of store, so that a move replaces the schedulers at once. A new one would not join the old.
  name: {{ include "xva.name" . }}-scheduler{{ if not $database.url }}-sqlite{{ end }}
  labels: {{- include "xva.labels" . | nindent 4 }}
spec:
  replicas: {{ .Values.scheduler.replicas }}
  {{- if $database.url }}
  # One at a time, in the room that the old one leaves. A lone scheduler stays until its successor is ready.
  strategy:
    rollingUpdate: {{ ternary "{maxSurge: 1, maxUnavailable: 0}" "{maxSurge: 0, maxUnavailable: 1}" (eq (int .Values.scheduler.replicas) 1) }}
  {{- else }}
  strategy: {type: Recreate}
  {{- end }}
  selector:
    matchLabels: {{- include "xva.roleSelector" $role | nindent 6 }}
  template:
    metadata:
      labels: {{- include "xva.roleSelector" $role | nindent 8 }}
    spec:
      {{- include "xva.pod" $role | nindent 6 }}
      # Time to end the open calls and to checkpoint the jobs.
      terminationGracePeriodSeconds: 45
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "xva.roleSelector" $role | nindent 14 }}
      containers:
        - {{ include "xva.container" $role | nindent 10 | trim }}
          env: {{- include "xva.env" $role | trim | nindent 12 }}
          volumeMounts:
            {{- include "xva.mounts" $secrets | nindent 12 }}
            {{- if not $database.url }}
            - {name: data, mountPath: /data}
            {{- end }}
      volumes:
        {{- include "xva.volumes" $secrets | nindent 8 }}
        {{- if not $database.url }}
        - name: data
          persistentVolumeClaim: {claimName: {{ include "xva.claim" . }}}
        {{- end }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "xva.name" . }}-scheduler
  labels: {{- include "xva.labels" . | nindent 4 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {{- include "xva.roleSelector" $role | nindent 6 }}
