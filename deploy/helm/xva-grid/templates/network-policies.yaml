{{- if .Values.networkPolicy.enabled }}
{{- range $name := list "scheduler" "worker" }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: {{ include "xva.name" $ }}-{{ $name }}
  labels: {{- include "xva.labels" $ | nindent 4 }}
spec:
  podSelector:
    matchLabels: {{- include "xva.roleSelector" (dict "root" $ "role" $name) | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 7400}]
      {{- if eq $name "worker" }}
      from:
        - podSelector:
            matchLabels: {{- include "xva.roleSelector" (dict "root" $ "role" "scheduler") | nindent 14 }}
      {{- else if $.Values.networkPolicy.clientsFrom }}
      from: {{- toYaml $.Values.networkPolicy.clientsFrom | nindent 8 }}
      {{- end }}
    {{- if and (eq $name "scheduler") $.Values.web.enabled }}
    - ports: [{port: 7403}]
      {{- with $.Values.networkPolicy.webFrom | default $.Values.networkPolicy.clientsFrom }}
      from: {{- toYaml . | nindent 8 }}
      {{- end }}
    {{- end }}
    - ports: [{port: 7401}]
      from:
        - podSelector:
            matchLabels: {{- include "xva.selector" $ | nindent 14 }}
    - ports: [{port: 7402}]
      {{- with $.Values.networkPolicy.monitoringFrom }}
      from: {{- toYaml . | nindent 8 }}
      {{- end }}
{{- end }}
{{- end }}
