# Small enough for two cores. Chart 0.1.0 takes these too.
image: {repository: localhost/xva-grid, pullPolicy: Never}
scheduler:
  resources: {requests: {cpu: 200m, memory: 1Gi}, limits: {memory: 1Gi}}
  env: {XVA_FAILURE_TIMEOUT: 30s}
worker:
  replicas: 1
  resources: {requests: {cpu: 200m, memory: 1Gi}, limits: {cpu: 1, memory: 1Gi}}
  env: {XVA_FAILURE_TIMEOUT: 30s}
autoscaling: {mode: none}
