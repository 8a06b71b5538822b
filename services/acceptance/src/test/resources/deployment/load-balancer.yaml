peer:
  url: https://peer.example.org:8443
  service: {type: LoadBalancer, loadBalancerSourceRanges: [192.0.2.0/24], annotations: {a: b}}
