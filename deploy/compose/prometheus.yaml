global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: [alerts.yaml]

scrape_configs:
  - job_name: xva-scheduler
    dns_sd_configs: [{names: [scheduler], type: A, port: 7402, refresh_interval: 10s}]
    # The alerts and the dashboard tell one grid from another by these.
    relabel_configs: &grid
      - {target_label: namespace, replacement: compose}
      - {target_label: release, replacement: xva-grid}
  - job_name: xva-worker
    dns_sd_configs: [{names: [worker], type: A, port: 7402, refresh_interval: 10s}]
    relabel_configs: *grid
