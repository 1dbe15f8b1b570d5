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
{{- else if not .Values.scheduler.env.XVA_OIDC_ISSUER }}
{{- fail "nobody could call the grid: set security.tokensSecret, or XVA_OIDC_ISSUER in scheduler.env" }}
{{- end }}
{{- end }}
{{- if $database.url }}
{{- $_ := set $secrets "database" $database.passwordSecret }}
{{- end }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: {{ include "xva.name" . }}-scheduler
  labels: {{- include "xva.labels" . | nindent 4 }}
spec:
  serviceName: {{ include "xva.name" . }}-cluster
  replicas: {{ .Values.scheduler.replicas }}
  podManagementPolicy: Parallel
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
          env:
            {{- if $database.url }}
            - {name: XVA_DATABASE, value: {{ $database.url | quote }}}
            - {name: XVA_DATABASE_USER, value: {{ $database.user | quote }}}
            - {name: XVA_DATABASE_PASSWORD_FILE, value: /secrets/database/password}
            {{- else }}
            - {name: XVA_DATA, value: /data}
            {{- end }}
            {{- if not $security.insecure }}
            - {name: XVA_TLS_CERT, value: /secrets/api/tls.crt}
            - {name: XVA_TLS_KEY, value: /secrets/api/tls.key}
            {{- end }}
            {{- if $secrets.tokens }}
            - {name: XVA_TOKENS_FILE, value: /secrets/tokens/tokens}
            {{- end }}
            {{- include "xva.env" $role | nindent 12 }}
          volumeMounts:
            {{- include "xva.mounts" $secrets | nindent 12 }}
            {{- if not $database.url }}
            - {name: data, mountPath: /data}
            {{- end }}
      volumes: {{- include "xva.volumes" $secrets | nindent 8 }}
  {{- if not $database.url }}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $database.volume.storageClass }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources:
          requests: {storage: {{ $database.volume.size | quote }}}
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
