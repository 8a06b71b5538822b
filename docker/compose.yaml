# A trial on one machine: three participants, Prometheus and Grafana, all published on loopback.
# One token opens all of them, and is Grafana's admin password. From the repository's root:
#
#   ./entente --help    # builds the jar
#   docker build -f docker/Dockerfile -t entente:0.2.0 .
#   export ENTENTE_TOKEN=$(openssl rand -hex 24)
#   docker compose -f docker/compose.yaml up -d && docker/introduce.sh
#
# The consoles are then on ports 8081 to 8083, Prometheus on 9090 and Grafana on 3000.
name: entente

x-participant: &participant
  image: entente:0.2.0
  pull_policy: never
  read_only: true
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

x-environment: &environment
  ENTENTE_ADMIN_TOKEN: ${ENTENTE_TOKEN:?set it to a long random text}
  JDK_JAVA_OPTIONS: -Xmx512m

services:
  north:
    <<: *participant
    environment: {<<: *environment, ENTENTE_NAME: north, ENTENTE_PEER_URL: "https://north:8443"}
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["north:/data"]
  south:
    <<: *participant
    environment: {<<: *environment, ENTENTE_NAME: south, ENTENTE_PEER_URL: "https://south:8443"}
    ports: ["127.0.0.1:8082:8080"]
    volumes: ["south:/data"]
  east:
    <<: *participant
    environment: {<<: *environment, ENTENTE_NAME: east, ENTENTE_PEER_URL: "https://east:8443"}
    ports: ["127.0.0.1:8083:8080"]
    volumes: ["east:/data"]
  prometheus:
    image: prom/prometheus:v2.53.0
    ports: ["127.0.0.1:9090:9090"]
    secrets: [token]
    volumes:
      - ./prometheus/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../helm/entente/files/alerts.yaml:/etc/prometheus/alerts.yaml:ro
  grafana:
    image: grafana/grafana:11.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${ENTENTE_TOKEN}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/entente.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/entente.yaml:ro
      - ../helm/entente/files/dashboard.json:/etc/grafana/dashboards/entente.json:ro

secrets:
  token:
    environment: ENTENTE_TOKEN

volumes:
  north:
  south:
  east:
