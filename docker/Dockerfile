# From the repository's root, once ./entente has built the jar:  docker build -f docker/Dockerfile -t entente:0.2.0 .
# BASE needs a shell and Java 17 or newer on the PATH.
ARG BASE=eclipse-temurin:17-jre

FROM ${BASE} AS layers
WORKDIR /build
COPY services/participant/target/entente.jar .
RUN java -Djarmode=tools -jar entente.jar extract --layers --destination layers && mkdir data

FROM ${BASE}
# The libraries change far less often than the application, so they are a layer of their own.
COPY --from=layers /build/layers/dependencies/ /app/
COPY --from=layers /build/layers/application/ /app/
COPY --from=layers --chown=10001:10001 /build/data /data

# Only /data and /tmp are written to. SQLite loads its native library from /tmp, which must not be mounted noexec.
USER 10001:10001
WORKDIR /data
VOLUME /data
ENV ENTENTE_DATA_DIR=/data/entente SERVER_ADDRESS=0.0.0.0 ENTENTE_PEER_ADDRESS=0.0.0.0
EXPOSE 8080 8443
ENTRYPOINT ["java", "--add-modules", "jdk.incubator.vector", "-jar", "/app/entente.jar"]
CMD ["serve"]
