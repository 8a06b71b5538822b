#!/usr/bin/env bash
# A proposes a session, B reads what it would disclose and approves, and both end with the same model.
. "$(dirname "$0")/sites.sh"

spec=$(jq -n --argjson a "$(at_a /identity)" --argjson b "$(at_b /identity)" \
  '{dataset: "penguins", label: "species", exclude: ["island", "year"], members: [$a.name, $b.name]}')
id=$(at_a /sessions -d "$spec" | jq -r .id)

# wait_for at_a|at_b CONDITION prints the session once jq finds the condition true, for two minutes at most.
wait_for() {
  for _ in $(seq 600); do
    if "$1" "/sessions/$id" 2>/dev/null | jq -e "select($2)"; then return; fi
    sleep 0.2
  done
  echo "Gave up waiting for session $id." >&2
  return 1
}

wait_for at_b .id >/dev/null
at_b "/sessions/$id/disclosure" | jq .statement
at_b "/sessions/$id/approve" -X POST >/dev/null

for site in at_a at_b; do
  wait_for $site '.result or .error' | jq -c '{state, result, error}'
done
at_a "/sessions/$id" | jq -e '.state == "SUCCEEDED"' >/dev/null
