# Prometheus rules, for the chart and the Compose file. docs/operations.md says what to do about each.
groups:
  - name: xva-grid
    rules:
      - alert: XvaNoScheduler
        expr: absent(xva_schedulers)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No scheduler answers, so no job is accepted or run.
      - alert: XvaStoreUnreachable
        expr: xva_store_up == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A scheduler cannot reach or write to the job store, so it accepts and finishes nothing.
      - alert: XvaAuditFailing
        expr: increase(xva_audit_failures_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: A scheduler cannot write to its audit log.
      - alert: XvaClusterSplit
        expr: min by (namespace, job) (xva_schedulers) < count by (namespace, job) (xva_schedulers)
        for: 3m
        labels: {severity: warning}
        annotations:
          summary: The schedulers do not all see each other, so some work is done twice.
      - alert: XvaNoWorkers
        expr: max by (namespace, job) (xva_pending_work_seconds) > 0 and max by (namespace, job) (xva_slots) == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Jobs are waiting, and no worker takes tasks.
      - alert: XvaWorkersUnusable
        expr: max by (namespace, job, state) (xva_workers{state=~"connecting|incompatible"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Workers are {{ $labels.state }} and get no tasks.
      - alert: XvaBacklog
        expr: max by (namespace, job) (xva_pending_work_seconds) / (max by (namespace, job) (xva_slots) > 0) > 3600
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The pending work will take the present workers more than an hour.
      - alert: XvaJobsFailing
        expr: sum by (namespace, job) (increase(xva_job_seconds_count{state="failed"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A job has failed in the last 15 minutes.
      - alert: XvaTasksRetried
        expr: >-
          sum by (namespace, job) (rate(xva_task_retries_total{reason!="straggler"}[10m]))
          > 0.1 * sum by (namespace, job) (rate(xva_task_seconds_count[10m]))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: More than a tenth of the tasks fail or lose their worker.
      - alert: XvaHeapNearlyFull
        expr: jvm_gc_live_data_size_bytes{role=~"scheduler|worker"} > 0.85 * jvm_gc_max_data_size_bytes
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A {{ $labels.role }}'s heap is still 85% full after collection.
