"""From pandas frames at two sites to one model, and to predictions as a frame.

Start two participants and connect them (see sites.sh and 1-connect.sh), then run: python3 examples/train.py
It needs pandas and requests. In real use each site runs only its own half, with its own token.
"""

import io
import os
import time
from pathlib import Path

import pandas as pd
import requests

ROOT = Path(__file__).resolve().parent.parent


class Site:
    """One participant's operator API."""

    def __init__(self, letter, port, name):
        self.url = os.environ.get(f"{letter}_URL", f"http://127.0.0.1:{port}") + "/api/v1"
        self.token = os.environ.get(f"{letter}_TOKEN") or (ROOT / "entente-data" / name / "admin-token").read_text()

    def call(self, method, path, accept="application/json", **options):
        headers = {"Authorization": f"Bearer {self.token.strip()}", "Accept": accept}
        answer = requests.request(method, self.url + path, headers=headers, timeout=120, **options)
        if not answer.ok:
            raise RuntimeError(answer.json()["detail"])
        return answer.json() if accept == "application/json" else answer.content

    def await_proposal(self, session_id):
        for _ in range(600):
            if any(seen["id"] == session_id for seen in self.call("GET", "/sessions?state=PROPOSED")["items"]):
                return
            time.sleep(0.1)
        raise RuntimeError("The proposal has not arrived. GET /peers/NAME at the proposer says why.")


def as_csv(frame):
    return frame.to_csv(index=False).encode()


a, b = Site("A", 8080, "biscoe"), Site("B", 8081, "dream")
penguins = pd.read_csv(ROOT / "services/participant/src/main/resources/sample/penguins.csv")

# Each site gives its own rows to its own participant.
a.call("PUT", "/datasets/penguins", data=as_csv(penguins[penguins.island == "Biscoe"]))
b.call("PUT", "/datasets/penguins", data=as_csv(penguins[penguins.island == "Dream"]))

# A proposes, and B approves.
members = [site.call("GET", "/identity")["name"] for site in (a, b)]
spec = {"dataset": "penguins", "label": "species", "exclude": ["island", "year"], "members": members}
session = a.call("POST", "/sessions", json=spec)
b.await_proposal(session["id"])
b.call("POST", f"/sessions/{session['id']}/approve")

while not (session.get("result") or session.get("error")):
    session = b.call("GET", f"/sessions/{session['id']}?wait=60")
if session.get("error"):
    raise RuntimeError(session["error"]["detail"])

# B has no Gentoo of its own, yet its model knows one. Predictions come in the order of the rows.
new = penguins.dropna()
answer = b.call("POST", f"/models/{session['result']['model']}/predict", accept="text/csv", data=as_csv(new))
predictions = pd.read_csv(io.BytesIO(answer)).set_index(new.index)

print(pd.crosstab(new.species, predictions.label))
print(f"accuracy {(new.species == predictions.label).mean():.3f}")
