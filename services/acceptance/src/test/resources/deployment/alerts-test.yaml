rule_files: [../../../../../../helm/entente/files/alerts.yaml]
evaluation_interval: 1m
tests:
  - name: each alert fires once its time is up, and not before
    interval: 1m
    input_series:
      - {series: 'up{job="entente", instance="a"}', values: 0x300}
      - {series: 'entente_peer_up{job="entente", instance="a", peer="bern"}', values: 0x300}
      - {series: 'entente_sessions{job="entente", instance="a", state="WAITING"}', values: 1x300}
      - {series: 'entente_sessions{job="entente", instance="a", state="PROPOSED"}', values: 1x300}
      - {series: 'disk_free_bytes{job="entente", instance="a"}', values: 9x300}
      - {series: 'disk_total_bytes{job="entente", instance="a"}', values: 100x300}
    promql_expr_test:
      - {expr: &firing 'count(ALERTS{alertstate="firing"})', eval_time: 4m, exp_samples: []}
      - {expr: *firing, eval_time: 5m, exp_samples: [{value: 1}]}
      - {expr: *firing, eval_time: 10m, exp_samples: [{value: 3}]}
      - {expr: *firing, eval_time: 239m, exp_samples: [{value: 4}]}
      - {expr: *firing, eval_time: 4h, exp_samples: [{value: 5}]}
    alert_rule_test:
      - alertname: EntentePeerDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: {job: entente, instance: a, peer: bern, severity: warning}
            exp_annotations: {summary: a has no link to bern., description: GET /api/v1/peers/NAME says why.}
  - name: a pod that is gone raises EntenteDown
    interval: 1m
    input_series:
      - {series: 'up{job="entente", instance="a"}', values: 1 1 stale}
    promql_expr_test:
      - {expr: *firing, eval_time: 6m, exp_samples: []}
    alert_rule_test:
      - alertname: EntenteDown
        eval_time: 7m
        exp_alerts:
          - exp_labels: {job: entente, severity: critical}
            exp_annotations:
              summary: The participant entente is gone or cannot be scraped.
              description: Check that its pod exists, read its log, and check that the metrics token has not been revoked.
  - name: a short outage and a healthy site raise none
    interval: 1m
    input_series:
      - {series: 'up{job="entente", instance="a"}', values: 1 0 0 1x300}
      - {series: 'entente_peer_up{job="entente", instance="a", peer="bern"}', values: 0x8 1x300}
      - {series: 'entente_sessions{job="entente", instance="a", state="WAITING"}', values: 1x10 0x300}
      - {series: 'entente_sessions{job="entente", instance="a", state="RUNNING"}', values: 1x300}
      - {series: 'disk_free_bytes{job="entente", instance="a"}', values: 11x300}
      - {series: 'disk_total_bytes{job="entente", instance="a"}', values: 100x300}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[5h])', eval_time: 5h, exp_samples: []}
