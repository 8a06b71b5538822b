#!/usr/bin/env bash
# B's newest model names a Gentoo, a species of which B has not one row.
. "$(dirname "$0")/sites.sh"

model=$(at_b '/sessions?state=SUCCEEDED&pageSize=1' | jq -er '.items[0].result.model')

at_b "/models/$model/predict" -d '{"rows": [
  {"bill_length_mm": 47.5, "bill_depth_mm": 15.0, "flipper_length_mm": 218, "body_mass_g": 5100, "sex": "female"}
]}' | jq .
