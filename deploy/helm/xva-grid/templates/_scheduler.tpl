{{/* The claim of SQLite's volume, by the name that the StatefulSet of chart 0.1.0 gave it. */}}
{{- define "xva.claim" -}}
data-{{ include "xva.name" . }}-scheduler-0
{{- end }}

{{/* The scheduler's own variables, as YAML. An empty one is not set. */}}
{{- define "xva.schedulerSettings" -}}
{{- with .Values.database }}
{{- if .url }}
XVA_DATABASE: {{ quote .url }}
XVA_DATABASE_USER: {{ quote .user }}
XVA_DATABASE_PASSWORD_FILE: /secrets/database/password
{{- else }}
XVA_DATA: /data
{{- end }}
{{- end }}

{{- if not .Values.security.insecure }}
XVA_TLS_CERT: /secrets/api/tls.crt
XVA_TLS_KEY: /secrets/api/tls.key
{{- if .Values.security.tokensSecret }}
XVA_TOKENS_FILE: /secrets/tokens/tokens
{{- end }}
{{- end }}
{{- if .Values.security.audit }}
XVA_AUDIT_LOG: "-"
{{- end }}
{{- range $name, $value := .Values.security.oidc }}
XVA_OIDC_{{ snakecase $name | upper }}: {{ quote $value }}
{{- end }}

{{- with .Values.web }}
{{- if .enabled }}
XVA_WEB_PORT: 7403
XVA_WEB_HOST: {{ append .hosts .ingress.host | compact | uniq | join "," | quote }}
{{- end }}
{{- end }}

{{- /* bin/xva gives the heap 70% of the limit, and a worker gives tasks three quarters of its heap. */}}
XVA_MAX_TASK_MEMORY_MB: {{ div (mul (include "xva.megabytes" .Values.worker.resources.limits.memory) 21) 40 }}
{{- range $name, $value := .Values.quotas.default }}
XVA_MAX_{{ ternary "" "TENANT_" (eq $name "queuedJobs") }}{{ snakecase $name | upper }}: {{ int64 $value }}
{{- end }}
{{- $quotas := list }}
{{- range $tenant, $quota := .Values.quotas.tenants }}
{{- range $name, $value := $quota }}
{{- $quotas = append $quotas (printf "%s:%s=%d" $tenant (kebabcase $name) (int64 $value)) }}
{{- end }}
{{- end }}
XVA_TENANT_QUOTA: {{ join "," $quotas | quote }}
{{- end }}
