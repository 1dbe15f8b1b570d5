# Prometheus rules, for the chart and the Compose file. docs/operations.md says what to do about each.
# The chart puts its own namespace and release in every selector, so spell them just as here.
groups:
  - name: xva-grid
    rules:
      - alert: XvaNoScheduler
        expr: absent(xva_schedulers{namespace="compose", release="xva-grid"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No scheduler answers, so no job is accepted or run.
      - alert: XvaStoreUnreachable
        expr: xva_store_up{namespace="compose", release="xva-grid"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A scheduler cannot reach or write to the job store, so it accepts and finishes nothing.
      - alert: XvaAuditFailing
        expr: increase(xva_audit_failures_total{namespace="compose", release="xva-grid"}[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: A scheduler cannot write to its audit log.
      - alert: XvaClusterSplit
        expr: >-
          min by (namespace, release) (xva_schedulers{namespace="compose", release="xva-grid"})
          < count by (namespace, release) (xva_schedulers{namespace="compose", release="xva-grid"})
        for: 3m
        labels: {severity: warning}
        annotations:
          summary: The schedulers do not all see each other, so some work is done twice.
      - alert: XvaNoWorkers
        expr: >-
          max by (namespace, release) (xva_pending_work_seconds{namespace="compose", release="xva-grid"}) > 0
          and max by (namespace, release) (xva_slots{namespace="compose", release="xva-grid"}) == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Jobs are waiting, and no worker takes tasks.
      - alert: XvaWorkersUnusable
        expr: >-
          max by (namespace, release, state) (xva_workers{namespace="compose", release="xva-grid", state=~"connecting|incompatible"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Workers are {{ $labels.state }} and get no tasks.
      - alert: XvaBacklog
        expr: >-
          max by (namespace, release) (xva_pending_work_seconds{namespace="compose", release="xva-grid"})
          / (max by (namespace, release) (xva_slots{namespace="compose", release="xva-grid"}) > 0) > 3600
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The pending work will take the present workers more than an hour.
      - alert: XvaJobsFailing
        expr: >-
          sum by (namespace, release) (increase(xva_job_seconds_count{namespace="compose", release="xva-grid", state="failed"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A job has failed in the last 15 minutes.
      - alert: XvaTasksRetried
        expr: >-
          sum by (namespace, release) (rate(xva_task_retries_total{namespace="compose", release="xva-grid", reason!="straggler"}[10m]))
          > 0.1 * sum by (namespace, release) (rate(xva_task_seconds_count{namespace="compose", release="xva-grid"}[10m]))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: More than a tenth of the tasks fail or lose their worker.
      - alert: XvaHeapNearlyFull
        expr: >-
          jvm_gc_live_data_size_bytes{namespace="compose", release="xva-grid"}
          > 0.85 * jvm_gc_max_data_size_bytes{namespace="compose", release="xva-grid"}
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A {{ $labels.role }}'s heap is still 85% full after collection.
