server:
  address: 127.0.0.1
  port: 8080
  # An event stream would hold a graceful stop open, and whatever was acknowledged is on disk already.
  shutdown: immediate
  max-http-request-header-size: 16KB
  tomcat:
    connection-timeout: 60s
    # At Tomcat's 100, one prediction in a hundred would wait for a new connection.
    max-keep-alive-requests: 10000
    # Lets a client that is still sending a refused file read why it was refused.
    max-swallow-size: 64MB
    threads:
      min-spare: 2

spring:
  application:
    name: entente
  main:
    banner-mode: off
  lifecycle:
    timeout-per-shutdown-phase: 10s
  mvc:
    formcontent:
      filter:
        enabled: false
  jackson:
    deserialization:
      fail-on-unknown-properties: true
      accept-float-as-int: false
      # R writes a vector of one as its only value.
      accept-single-value-as-array: true
    datatype:
      enum:
        fail-on-numbers-for-enums: true

management:
  observations:
    enable:
      # It would time every security filter of every request.
      spring.security: false
  endpoints:
    web:
      exposure:
        include: health,prometheus
      discovery:
        enabled: false
  endpoint:
    health:
      probes:
        enabled: true
  metrics:
    system:
      diskspace:
        paths: ${entente.data-dir:entente-data}

springdoc:
  api-docs:
    enabled: true
    # On 3.1, validators and diff tools miss wrong types in silence.
    version: openapi_3_0
  swagger-ui:
    enabled: true
    disable-swagger-default-url: true
    validator-url: none
  paths-to-match: /api/v1/**
  default-consumes-media-type: application/json
  default-produces-media-type: application/json
  override-with-generic-response: false
  writer-with-order-by-keys: true

logging:
  level:
    root: info
    com.zaxxer.hikari: warn
    org.apache: warn
    org.flywaydb: warn
    org.springdoc: error
    org.springframework: warn
    # These would repeat the reason for a failed start, wrapped in every bean's name.
    org.springframework.boot.tomcat.servlet.DeferredServletContainerInitializers: "off"
    org.springframework.boot.web.server.servlet.context: error
    org.springframework.web.servlet.PageNotFound: error
    org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver: error
