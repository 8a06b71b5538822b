# The chart narrows job="entente" to its own release.
groups:
  - name: entente
    rules:
      - alert: EntenteDown
        # A pod that is gone is no longer a target, and has no series that could be 0.
        expr: absent(up{job="entente"}) or up{job="entente"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The participant {{ or $labels.instance $labels.job }} is gone or cannot be scraped."
          description: Check that its pod exists, read its log, and check that the metrics token has not been revoked.
      - alert: EntentePeerDown
        expr: entente_peer_up{job="entente"} == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has no link to {{ $labels.peer }}."
          description: GET /api/v1/peers/NAME says why.
      - alert: EntenteSessionWaiting
        expr: entente_sessions{job="entente", state="WAITING"} > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "A session is waiting at {{ $labels.instance }}."
          description: GET /api/v1/sessions?state=WAITING names the member and the last error.
      - alert: EntenteApprovalPending
        expr: entente_sessions{job="entente", state="PROPOSED"} > 0
        for: 4h
        labels: {severity: info}
        annotations:
          summary: "A session at {{ $labels.instance }} awaits some member's approval."
          description: The console's list of sessions says whose.
      - alert: EntenteDiskLow
        expr: disk_free_bytes{job="entente"} / disk_total_bytes{job="entente"} < 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has under a tenth of its disk free."
          description: A full disk fails uploads and sessions. Delete datasets, or enlarge the volume.
