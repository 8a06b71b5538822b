image: {repository: example.org/entente-spark}
spark:
  enabled: true
  lakes: {warehouse: "s3a://bucket/exports"}
  conf: {spark.executor.memory: 3g}
networkPolicy: {enabled: true}
