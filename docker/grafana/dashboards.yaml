apiVersion: 1
providers:
  - {name: entente, type: file, options: {path: /etc/grafana/dashboards}}
