"""From an upload to every export, through the generated client alone. Arguments: two URLs with their tokens."""

import json
import sys
import time
import uuid

import openapi_client as api


def connect(url, token):
    return api.ApiClient(api.Configuration(host=url, access_token=token))


a, b = connect(*sys.argv[1:3]), connect(*sys.argv[3:5])
dataset = f"python-{uuid.uuid4()}"
members = [api.IdentityApi(site).get_identity().name for site in (a, b)]
for site in (a, b):
    rows = "x,ward,y\n" + "1,süd,no\n2,east,no\n8,süd,yes\n9,east,yes\n" * 10
    assert api.DatasetsApi(site).put_dataset(dataset, rows.encode()).rows == 40

spec = api.SessionSpec.from_dict({"dataset": dataset, "label": "y", "members": members, "holdout": 0.2})
api.SessionsApi(a).preview_session(spec)
session_id = api.SessionsApi(a).propose_session(spec).id
sessions = api.SessionsApi(b)
while session_id not in [seen.id for seen in sessions.list_sessions(state=["PROPOSED"]).items]:
    time.sleep(0.1)
assert sessions.get_inbox().awaiting_approval > 0
assert sessions.get_disclosure(session_id).statement is not None
sessions.approve_session(session_id)
session = sessions.get_session(session_id, wait=120)
assert session.state == "SUCCEEDED", session
assert sessions.list_rounds(session_id).items

models, model_id = api.ModelsApi(b), session.result.model
model = models.get_model(model_id)
assert models.get_model_card(model_id).sha256 == model.sha256
assert models.evaluate_model(model_id, api.EvaluationRequest(dataset=dataset)).metrics.accuracy == 1

from_rows = models.predict(model_id, api.PredictionRequest(rows=[{"x": 0, "ward": "süd"}, {"x": 10, "ward": None}]))
from_file = models.predict_file(model_id, "x,ward\n0,süd\n10,\n".encode())
assert from_file.predictions == from_rows.predictions
print("predicted", [prediction.label for prediction in from_file.predictions])

assert b"ward" in models.export_model(model_id, format="onnx")
assert model.sha256.encode() in models.export_model(model_id, format="card")
exported = models.export_model(model_id)
assert "model" in json.loads(exported)
assert api.ModelsApi(a).import_model(api.ModelExport.from_json(exported)).sha256 == model.sha256

libsvm = b"0 1:1\n0 1:2\n1 1:8\n1 1:9\n" * 10
api.DatasetsApi(b).put_dataset(dataset, libsvm)
alone = sessions.propose_session(api.SessionSpec.from_dict({"dataset": dataset, "members": members[1:]}))
indexed = sessions.get_session(alone.id, wait=120).result.model
assert models.export_model(indexed, format="liblinear").startswith(b"solver_type")

assert api.AuditApi(b).verify_audit_log().intact
assert str(session_id) in str(api.AuditApi(b).export_audit_log())
assert model_id in api.DatasetsApi(b).delete_dataset(dataset).models
print("exported every format")
