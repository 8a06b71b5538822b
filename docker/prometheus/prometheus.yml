global:
  scrape_interval: 5s
rule_files: [/etc/prometheus/alerts.yaml]
scrape_configs:
  - job_name: entente
    metrics_path: /actuator/prometheus
    authorization:
      credentials_file: /run/secrets/token
    static_configs:
      - targets: ["north:8080", "south:8080", "east:8080"]
