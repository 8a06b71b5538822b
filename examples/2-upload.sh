#!/usr/bin/env bash
# Each organization gives its own participant its own rows: here, the penguins of one island.
. "$(dirname "$0")/sites.sh"

island() { grep -e '^species' -e ",$1," "$root/services/participant/src/main/resources/sample/penguins.csv"; }

island Biscoe | at_a /datasets/penguins -X PUT --data-binary @- | jq -c '{name, rows, warnings}'
island Dream | at_b /datasets/penguins -X PUT --data-binary @- | jq -c '{name, rows, warnings}'
