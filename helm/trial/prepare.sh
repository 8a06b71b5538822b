#!/usr/bin/env bash
# Writes a key for each of the trial's organizations to FOLDER, and peers.yaml with all their cards.
set -euo pipefail
folder=${1:?usage: prepare.sh FOLDER}
umask 077
mkdir -p "$folder"

{
  echo "peers:"
  for name in north south east; do
    [ -f "$folder/$name.pem" ] || openssl genpkey -algorithm ed25519 -out "$folder/$name.pem"
    fingerprint=$(openssl pkey -in "$folder/$name.pem" -pubout -outform DER | openssl dgst -sha256 -r | cut -c1-64)
    echo "  - {name: $name, url: 'https://$name-entente-peer:8443', fingerprint: '$fingerprint'}"
  done
} >"$folder/peers.yaml"
