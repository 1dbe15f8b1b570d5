# A grid on one machine, with its monitoring. It has no TLS and no tokens, so its ports are published on loopback only.
#   echo "DATABASE_PASSWORD=$(openssl rand -hex 16)" > deploy/compose/.env
#   docker compose -f deploy/compose/compose.yaml up --build --scale worker=3
name: xva-grid

x-server: &server
  build: {context: ../.., dockerfile: deploy/Dockerfile}
  read_only: true
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 45s

x-settings: &settings
  XVA_BIND: 0.0.0.0
  XVA_INSECURE: "true"
  XVA_HTTP_PORT: "7402"
  XVA_JOIN: scheduler:7401

services:
  scheduler:
    <<: *server
    command: [scheduler]
    environment:
      <<: *settings
      XVA_WEB_PORT: "7403"
      XVA_DATABASE: jdbc:postgresql://postgres:5432/xva
      XVA_DATABASE_USER: xva
      XVA_DATABASE_PASSWORD: ${DATABASE_PASSWORD:?put it in deploy/compose/.env}
    mem_limit: 4g
    ports: ["127.0.0.1:7400:7400", "127.0.0.1:7403:7403"]
    depends_on: [postgres]

  worker:
    <<: *server
    command: [worker]
    environment: *settings
    cpus: 2
    mem_limit: 2g
    deploy: {replicas: 2}

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: xva
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?put it in deploy/compose/.env}
    volumes: ["jobs:/var/lib/postgresql/data"]
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../helm/xva-grid/files/alerts.yaml:/etc/prometheus/alerts.yaml:ro
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboard.json
    volumes:
      - ./grafana-datasource.yaml:/etc/grafana/provisioning/datasources/prometheus.yaml:ro
      - ../grafana/dashboard.json:/etc/grafana/dashboard.json:ro
    ports: ["127.0.0.1:3000:3000"]

volumes:
  jobs: {}
