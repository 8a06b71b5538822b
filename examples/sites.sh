# Shared by the examples: two participants, A and B, and curl with each one's token. They need curl and jq.
# Start the two from the repository's root, or set A_URL, A_TOKEN, B_URL and B_TOKEN to reach your own:
#
#   ./entente serve --entente.name=biscoe --entente.data-dir=entente-data/biscoe
#   ./entente serve --entente.name=dream --entente.data-dir=entente-data/dream --server.port=8081 --entente.peer.port=8444
# shellcheck shell=bash
set -euo pipefail
shopt -s inherit_errexit 2>/dev/null || true

root=$(dirname "${BASH_SOURCE[0]}")/..
: "${A_URL:=http://127.0.0.1:8080}" "${B_URL:=http://127.0.0.1:8081}"
A_TOKEN=${A_TOKEN:-$(cat "$root/entente-data/biscoe/admin-token")}
B_TOKEN=${B_TOKEN:-$(cat "$root/entente-data/dream/admin-token")}

# call URL TOKEN PATH [CURL OPTION]... prints the answer, or fails with the problem document.
call() {
  local answer
  if ! answer=$(curl --silent --show-error --fail-with-body -H "Authorization: Bearer $2" "$1/api/v1$3" "${@:4}"); then
    echo "$answer" >&2
    return 1
  fi
  echo "$answer"
}

at_a() { call "$A_URL" "$A_TOKEN" "$@"; }
at_b() { call "$B_URL" "$B_TOKEN" "$@"; }
