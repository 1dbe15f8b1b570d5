{{/* Short enough for a suffix and the hash that a StatefulSet adds to its pods' labels. */}}
{{- define "xva.name" -}}
{{- .Release.Name | trunc 40 | trimSuffix "-" -}}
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

{{- define "xva.env" -}}
- {name: XVA_BIND, value: 0.0.0.0}
- name: XVA_ADVERTISE
  valueFrom: {fieldRef: {fieldPath: status.podIP}}
- {name: XVA_PORT, value: "7400"}
- {name: XVA_CLUSTER_PORT, value: "7401"}
- {name: XVA_HTTP_PORT, value: "7402"}
- {name: XVA_JOIN, value: "{{ include "xva.name" .root }}-cluster.{{ .root.Release.Namespace }}.svc:7401"}
- {name: XVA_CLUSTER_NAME, value: "{{ .root.Release.Namespace }}.{{ .root.Release.Name }}"}
{{- if .root.Values.security.insecure }}
- {name: XVA_INSECURE, value: "true"}
{{- else }}
- {name: XVA_GRID_CERT, value: /secrets/grid/tls.crt}
- {name: XVA_GRID_KEY, value: /secrets/grid/tls.key}
- {name: XVA_GRID_CA, value: /secrets/grid/ca.crt}
{{- end }}
{{- range $name, $value := (get .root.Values .role).env }}
{{- /* Helm reads whole numbers as floats, and would print 5e+06. */}}
- {name: {{ $name }}, value: {{ ternary (int64 $value) $value (kindIs "float64" $value) | quote }}}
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
