peer: {listen: false}
networkPolicy: {enabled: true}
