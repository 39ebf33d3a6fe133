# What an operator sets is read by the Install class and described in docs/configuration.md.
loopdesk.http-timeout: 15s

server:
  port: ${PORT:8080}
  compression.enabled: true
  # Spring would otherwise trust these headers on some platforms; see TrustedProxies.
  forward-headers-strategy: none
  servlet.session.timeout: 7d
  # Reading the rest of an oversized body lets its sender see the 413.
  tomcat.max-swallow-size: 32MB
  tomcat.max-part-count: 500
  tomcat.max-part-header-size: 4KB

spring:
  application.name: loopdesk
  main.banner-mode: "off"
  autoconfigure.exclude: org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration
  datasource.hikari:
    maximum-pool-size: 40
    minimum-idle: 4
    connection-timeout: 5000
    # The driver would put a failed statement's values, and so people's text, into its exceptions.
    data-source-properties.logServerErrorDetail: false
  jpa:
    open-in-view: false
    hibernate.ddl-auto: none
    properties.hibernate.jdbc.batch_size: 100
  session.jdbc.initialize-schema: never
  mvc.formcontent.filter.enabled: false
  servlet.multipart:
    # Files are spooled to disk and measured by us, so that a form with one too large keeps its text.
    max-file-size: -1
    max-request-size: 130MB
  web.resources.cache.cachecontrol.no-cache: true
  jackson:
    property-naming-strategy: SNAKE_CASE
    mapper.accept-case-insensitive-enums: true
    deserialization:
      fail-on-numbers-for-enums: true
      fail-on-trailing-tokens: true

gg.jte:
  use-precompiled-templates: true

springdoc:
  paths-to-match: /api/v1/**
  default-produces-media-type: application/json
  writer-with-order-by-keys: true
  api-docs:
    path: /api/v1/openapi.json
    version: openapi_3_0
  swagger-ui:
    path: /api/v1/docs
    disable-swagger-default-url: true

management:
  endpoints.web.exposure.include: health, prometheus
  endpoint.health:
    probes.enabled: true
    group.liveness.include: livenessState, workers
    group.readiness.include: readinessState, db
  prometheus.metrics.export.enabled: true
  # Each route is a tag, and there are more than the default of 100.
  metrics.web.server.max-uri-tags: 1000
  endpoints.web.discovery.enabled: false

db-scheduler:
  # More than the nine that may wait on forges; see ForgeBulkhead.
  threads: 16
  polling-interval: 1s
  polling-strategy: lock-and-fetch
  delay-startup-until-context-ready: true
  # Work that a crashed node held is taken over after about a minute.
  heartbeat-interval: 10s
  missed-heartbeats-limit: 4
  shutdown-max-wait: 20s

camunda.bpm:
  history-level: audit
  auto-deployment-enabled: false
  database:
    type: postgres
    schema-update: "false"
  authorization:
    enabled: true
    authorization-check-revokes: never
  metrics.enabled: false
  # Nothing listens, and each step of each process would be published to Spring.
  eventing: {execution: false, task: false, history: false}
  job-execution:
    core-pool-size: 6
    max-pool-size: 6
    queue-capacity: 12
  webapp:
    index-redirect-enabled: false
    # Roles are read anew for every request.
    auth.cache.time-to-live: 0

logging.pattern.correlation: "[%X{request_id:-}] "
logging.level:
  root: warn
  dev.loopdesk: info
  org.springdoc.core.events.SpringDocAppInitializer: error
  org.glassfish.jersey: error
  # It reports collisions that a rerun resolves. A real fault is logged where it is caught.
  org.hibernate.engine.jdbc.spi.SqlExceptionHelper: "off"
