image:
  # Build it from deploy/Dockerfile, and push it to a registry of your own.
  repository: xva-grid
  # Default: the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

scheduler:
  # More than one needs database.url.
  replicas: 1
  # The heap is 70% of the memory limit.
  resources:
    requests: {cpu: 1, memory: 4Gi}
    limits: {memory: 4Gi}
  # Further options of `xva scheduler` by their variables, as in {XVA_RETENTION: 30d}. They override the chart's own,
  # and "" unsets one.
  env: {}
  serviceType: ClusterIP
  nodeSelector: {}
  tolerations: []

worker:
  # Only with autoscaling.mode none.
  replicas: 2
  # A worker runs one task for each core of its CPU limit. The scheduler refuses a job whose tasks would not fit in
  # the memory limit.
  resources:
    requests: {cpu: 4, memory: 4Gi}
    limits: {cpu: 4, memory: 4Gi}
  # How long running tasks may take to finish. The pod's grace period is 15 seconds longer.
  drainSeconds: 30
  env: {}
  nodeSelector: {}
  tolerations: []

database:
  # As in jdbc:postgresql://HOST:5432/NAME?sslmode=require. Empty: SQLite on a volume.
  url: ""
  user: xva
  # A Secret with the key `password`.
  passwordSecret: xva-database
  # SQLite's volume. It must be a block device, not NFS. An upgrade can enlarge it, if its class allows that.
  volume:
    size: 20Gi
    storageClass: ""

# The names of Secrets that you provide; deploy/make-secrets makes a set.
security:
  # No TLS and no tokens: whoever reaches the port sees every job.
  insecure: false
  # tls.crt and tls.key, for the names that clients use.
  apiTlsSecret: xva-api-tls
  # tls.crt, tls.key and ca.crt, for the DNS name xva-scheduler.
  schedulerTlsSecret: xva-scheduler-tls
  # tls.crt, tls.key and ca.crt, for the DNS name xva-worker.
  workerTlsSecret: xva-worker-tls
  # `tokens`, with lines of TENANT TOKEN [ROLES]. It may be empty where there is an issuer.
  tokensSecret: xva-tokens
  # OpenID Connect: see docs/access.md. What is empty has the scheduler's default.
  oidc:
    issuer: ""
    audience: ""
    tenantClaim: ""
    rolesClaim: ""
    rolePrefix: ""
  # Write the audit log to the schedulers' standard output.
  audit: false

# Each takes memoryMb, plannings, calls, streams and queuedJobs: see docs/limits.md.
quotas:
  # For every tenant, as in {memoryMb: 500}.
  default: {}
  # By name, as in {rates: {memoryMb: 1500, streams: 100}}.
  tenants: {}

# The console and the HTTP API, on port 7403 of the clients' Service, with the gRPC port's TLS and tokens.
web:
  enabled: false
  # The host names that it answers to, besides the Ingress's, localhost and IP addresses. With none, tokens allow any.
  hosts: []
  ingress:
    # Empty: no Ingress.
    host: ""
    className: ""
    # tls.crt and tls.key for that host.
    tlsSecret: ""
    # Your controller's own. It must speak HTTPS to the Service, pass Host on, and allow bodies as large as your jobs.
    annotations: {}

tracing:
  # Where schedulers and workers send OpenTelemetry traces, as in http://collector.monitoring:4318/v1/traces.
  endpoint: ""

autoscaling:
  # cpu: a HorizontalPodAutoscaler. keda: a ScaledObject on the pending work, which needs the ServiceMonitor. Or none.
  mode: cpu
  maxReplicas: 25
  cpu:
    minReplicas: 1
    targetPercent: 70
  keda:
    minReplicas: 0
    # As in http://prometheus-operated.monitoring:9090.
    prometheusUrl: ""
    # One worker for this many seconds of pending work on one core.
    pendingSecondsPerWorker: 120
    # The time without any job before the last worker goes.
    cooldownSeconds: 300

networkPolicy:
  # Hazelcast has no authentication, so leave this on unless something else closes the cluster port.
  enabled: true
  # NetworkPolicy peers that may reach the clients' port. Empty: anyone.
  clientsFrom: []
  # The same for the web port, such as your Ingress controller. Empty: as clientsFrom.
  webFrom: []
  # The same for /metrics.
  monitoringFrom: []

# Both need the Prometheus Operator.
monitoring:
  serviceMonitor: false
  alerts: false
  # The labels by which your Prometheus selects them.
  labels: {}
