{{/* A Service's name starts with a letter and has no dot, unlike a release's. It must leave room for a suffix. */}}
{{- define "xva.name" -}}
{{- $name := .Release.Name | replace "." "-" -}}
{{- ternary $name (print "xva-" $name) (regexMatch "^[a-z]" $name) | trunc 40 | trimAll "-" -}}
{{- end }}

{{- define "xva.selector" -}}
app.kubernetes.io/name: xva-grid
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "xva.labels" -}}
{{ include "xva.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{/* Helm reads whole numbers as floats, and would print 5e+06. */}}
{{- define "xva.text" -}}
{{- ternary (int64 .) . (kindIs "float64" .) -}}
{{- end }}

{{/* A quantity such as 4Gi, 1.5G or 4e9, in MB of 2^20 bytes. */}}
{{- define "xva.megabytes" -}}
{{- $text := include "xva.text" . -}}
{{- $unit := regexFind "[A-Za-z]*$" $text -}}
{{- $units := dict "" 1 "m" 0.001 "k" 1e3 "M" 1e6 "G" 1e9 "T" 1e12 "Ki" 1024 "Mi" 1048576 "Gi" 1073741824 "Ti" 1099511627776 -}}
{{- $bytes := get $units $unit | required (printf "%s is not an amount of memory or storage, such as 4Gi" $text) -}}
{{- divf (mulf (trimSuffix $unit $text) $bytes) 1048576 | int64 -}}
{{- end }}

{{/* The rest take (dict "root" $ "role" "scheduler") or the same for a worker. */}}

{{- define "xva.roleSelector" -}}
{{ include "xva.selector" .root }}
app.kubernetes.io/component: {{ .role }}
{{- end }}

{{- define "xva.pod" -}}
{{- $own := get .root.Values .role -}}
automountServiceAccountToken: false
# A Service named xva would otherwise set XVA_PORT.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile: {type: RuntimeDefault}
{{- with .root.Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
{{- with $own.nodeSelector }}
nodeSelector: {{- toYaml . | nindent 2 }}
{{- end }}
{{- with $own.tolerations }}
tolerations: {{- toYaml . | nindent 2 }}
{{- end }}
{{- end }}

{{- define "xva.container" -}}
{{- $image := .root.Values.image -}}
name: {{ .role }}
image: {{ printf "%s:%s" $image.repository ($image.tag | default .root.Chart.AppVersion) | quote }}
imagePullPolicy: {{ $image.pullPolicy }}
args: [{{ .role }}]
ports:
  - {name: grpc, containerPort: 7400}
  - {name: cluster, containerPort: 7401}
  - {name: http, containerPort: 7402}
  {{- if and (eq .role "scheduler") .root.Values.web.enabled }}
  - {name: web, containerPort: 7403}
  {{- end }}
startupProbe:
  httpGet: {path: /livez, port: http}
  periodSeconds: 2
  failureThreshold: 60
livenessProbe:
  httpGet: {path: /livez, port: http}
  periodSeconds: 10
  timeoutSeconds: 5
  failureThreshold: 6
readinessProbe:
  httpGet: {path: /readyz, port: http}
  periodSeconds: 3
  timeoutSeconds: 3
resources: {{- toYaml (get .root.Values .role).resources | nindent 2 }}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end }}

{{/* Also takes "settings", the role's own variables. Each name comes once, and the role's `env` has the last word. */}}
{{- define "xva.env" -}}
{{- $release := .root.Release -}}
{{- $wiring := dict
  "XVA_BIND" "0.0.0.0"
  "XVA_PORT" 7400
  "XVA_CLUSTER_PORT" 7401
  "XVA_HTTP_PORT" 7402
  "XVA_JOIN" (printf "%s-cluster.%s.svc:7401" (include "xva.name" .root) $release.Namespace)
  "XVA_CLUSTER_NAME" (printf "%s.%s" $release.Namespace $release.Name) -}}
{{- $security := ternary
  (dict "XVA_INSECURE" true)
  (dict "XVA_GRID_CERT" "/secrets/grid/tls.crt" "XVA_GRID_KEY" "/secrets/grid/tls.key" "XVA_GRID_CA" "/secrets/grid/ca.crt")
  .root.Values.security.insecure -}}
{{- $variables := merge (dict "XVA_TRACE_ENDPOINT" .root.Values.tracing.endpoint) $wiring $security .settings -}}
{{- range $name, $value := (get .root.Values .role).env }}
{{- $_ := set $variables $name $value }}
{{- end }}
{{- if not (hasKey $variables "XVA_ADVERTISE") }}
- name: XVA_ADVERTISE
  valueFrom: {fieldRef: {fieldPath: status.podIP}}
{{- end }}
{{- range $name, $value := $variables }}
{{- with include "xva.text" $value }}
- {name: {{ $name }}, value: {{ quote . }}}
{{- end }}
{{- end }}
{{- end }}

{{/* These two take a dictionary from the directory under /secrets to the Secret's name. */}}

{{- define "xva.mounts" -}}
- {name: tmp, mountPath: /tmp}
{{- range $directory, $_ := . }}
- {name: {{ $directory }}, mountPath: /secrets/{{ $directory }}, readOnly: true}
{{- end }}
{{- end }}

{{- define "xva.volumes" -}}
- {name: tmp, emptyDir: {}}
{{- range $directory, $secret := . }}
- name: {{ $directory }}
  secret: {secretName: {{ $secret | quote }}, defaultMode: 0440}
{{- end }}
{{- end }}
