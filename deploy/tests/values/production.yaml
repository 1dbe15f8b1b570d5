image: {repository: registry.example/xva-grid, tag: "1.2", pullSecrets: [registry]}
scheduler:
  replicas: 2
  env: {XVA_RETENTION: 30d, XVA_MAX_TRADES: 5000000, XVA_LOG_FORMAT: json}
worker:
  drainSeconds: 100
  nodeSelector: {pool: compute}
  tolerations: [{key: spot, operator: Exists}]
database: {url: "jdbc:postgresql://postgres:5432/xva"}
autoscaling:
  mode: keda
  keda: {prometheusUrl: "http://prometheus.monitoring:9090"}
networkPolicy:
  clientsFrom: [{namespaceSelector: {matchLabels: {team: risk}}}]
  monitoringFrom: [{namespaceSelector: {matchLabels: {team: platform}}}]
monitoring: {serviceMonitor: true, alerts: true, labels: {release: prometheus}}
security:
  audit: true
  oidc: {issuer: "https://127.0.0.1/realms/bank", audience: xva-grid, rolesClaim: realm_access.roles}
quotas:
  default: {memoryMb: 400, queuedJobs: 2000000}
  tenants: {rates: {memoryMb: 450, queuedJobs: 9}}
web:
  enabled: true
  hosts: [xva.risk.svc]
  ingress: {host: xva.example, className: nginx, tlsSecret: xva-ingress-tls}
