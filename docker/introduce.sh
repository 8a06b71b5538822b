#!/usr/bin/env bash
# Has the trial's participants trust each other. Takes their URLs, and the token in ENTENTE_TOKEN.
set -euo pipefail
(($#)) || set -- http://127.0.0.1:808{1,2,3}

api() { curl -sS --fail-with-body -H "Authorization: Bearer ${ENTENTE_TOKEN:?}" "$@"; }

for site in "$@"; do
  curl -fs --retry 60 --retry-delay 1 --retry-all-errors -o /dev/null "$site/actuator/health/readiness" ||
    { echo "$site does not answer." >&2 && exit 1; }
done
for site in "$@"; do
  card=$(api "$site/api/v1/identity")
  for other in "$@"; do
    [ "$other" = "$site" ] || { api "$other/api/v1/peers" -d "$card" && echo; }
  done
done
