peer:
  tlsRoute: {enabled: true, host: peer.example.org, port: 8444, parentRefs: [{name: edge, sectionName: passthrough}]}
