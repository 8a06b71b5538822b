#!/usr/bin/env bash
# The two participants exchange cards. Between real organizations, confirm the fingerprint by another channel.
. "$(dirname "$0")/sites.sh"

card_a=$(at_a /identity)
card_b=$(at_b /identity)
at_a /peers -d "$card_b" >/dev/null
at_b /peers -d "$card_a" >/dev/null

at_a "/peers/$(jq -r '.name | @uri' <<<"$card_b")" | jq .
