# For clients.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "xva.name" . }}
  labels: {{- include "xva.labels" . | nindent 4 }}
spec:
  type: {{ .Values.scheduler.serviceType }}
  selector: {{- include "xva.roleSelector" (dict "root" $ "role" "scheduler") | nindent 4 }}
  ports:
    - {name: grpc, port: 7400, targetPort: grpc}
    {{- if .Values.web.enabled }}
    - {name: web, port: 7403, targetPort: web, appProtocol: {{ ternary "http" "https" .Values.security.insecure }}}
    {{- end }}
---
# Its DNS name lists the schedulers, which is all that discovery needs. They must find each other before they are ready.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "xva.name" . }}-cluster
  labels: {{- include "xva.labels" . | nindent 4 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "xva.roleSelector" (dict "root" $ "role" "scheduler") | nindent 4 }}
  ports:
    - {name: cluster, port: 7401, targetPort: cluster}
    - {name: http, port: 7402, targetPort: http}
---
# For Prometheus.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "xva.name" . }}-worker
  labels: {{- include "xva.labels" . | nindent 4 }}
spec:
  clusterIP: None
  selector: {{- include "xva.roleSelector" (dict "root" $ "role" "worker") | nindent 4 }}
  ports:
    - {name: http, port: 7402, targetPort: http}
