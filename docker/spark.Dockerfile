# The participant with Spark. From the repository's root:
#
#   mvn -Pspark -pl services/spark -am -Dmaven.test.skip=true package
#   docker build -f docker/spark.Dockerfile -t entente-spark:0.2.0 .
#
# BASE needs a shell, Java 17 or newer and SPARK_HOME. Use the image that the executors run, so that both have one Spark.
ARG BASE=apache/spark:4.3.0

FROM ${BASE}
USER 0
# Hadoop refuses to start for a user without a name.
RUN echo "entente:x:10001:10001::/data:/bin/false" >>/etc/passwd && mkdir /data && chown 10001:10001 /data
COPY services/spark/target/lib/ /app/target/lib/
COPY services/spark/target/entente-spark.jar /app/target/
COPY services/spark/start services/spark/jvm.options /app/

USER 10001:10001
WORKDIR /data
VOLUME /data
ENV ENTENTE_DATA_DIR=/data/entente SERVER_ADDRESS=0.0.0.0 ENTENTE_PEER_ADDRESS=0.0.0.0
EXPOSE 8080 8443 7078 7079
ENTRYPOINT ["/app/start"]
CMD ["serve"]
