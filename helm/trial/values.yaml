# Three organizations in one namespace, each a release of the chart. prepare.sh adds their keys and cards.
# From the repository's root, once the image is where the cluster can pull it:
#
#   helm/trial/prepare.sh keys
#   for site in north south east; do
#     kubectl create secret generic $site-key --from-file=identity.pem=keys/$site.pem
#     helm install $site helm/entente -f helm/trial/values.yaml -f keys/peers.yaml \
#       --set image.repository=YOUR/entente --set identity.existingSecret=$site-key
#   done
policy:
  minMembers: 3
persistence:
  size: 1Gi
resources:
  requests: {cpu: 100m, memory: 512Mi}
  limits: {memory: 1Gi}
logging:
  format: text
