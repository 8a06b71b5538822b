# From the repository's root, once ./entente has built the jar:  docker build -f docker/Dockerfile -t entente:0.2.0 .
# BASE needs a shell and Java 17 or newer on the PATH.
ARG BASE=eclipse-temurin:17-jre

FROM ${BASE} AS layers
WORKDIR /build
COPY services/participant/target/entente.jar .
RUN java -Djarmode=tools -jar entente.jar extract --layers --destination layers && mkdir data \
  && java -cp layers/application/entente.jar org.entente.participant.cli.SignatureRemover layers/dependencies/lib

FROM ${BASE}
# The libraries change far less often than the application, so they are a layer of their own.
COPY --from=layers /build/layers/dependencies/ /app/
COPY --from=layers /build/layers/application/ /app/
COPY --from=layers --chown=10001:10001 /build/data /data
COPY services/participant/jvm.options services/participant/archive-classes /app/
# The archive of classes fits only this Java and these jars, so it is made here. Without it the start is only slower.
RUN /app/archive-classes /app/entente.jar /app/classes.jsa || echo "The image has no class archive." >&2

# Only /data and /tmp are written to. SQLite loads its native library from /tmp, which must not be mounted noexec.
USER 10001:10001
WORKDIR /data
VOLUME /data
ENV ENTENTE_DATA_DIR=/data/entente SERVER_ADDRESS=0.0.0.0 ENTENTE_PEER_ADDRESS=0.0.0.0
EXPOSE 8080 8443
ENTRYPOINT ["java", "@/app/jvm.options", "-XX:SharedArchiveFile=/app/classes.jsa", "-jar", "/app/entente.jar"]
CMD ["serve"]
