FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn --batch-mode package -Dmaven.test.skip

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 loopdesk && install -d -o loopdesk /data
COPY --from=build /build/target/loopdesk.jar /opt/loopdesk.jar
COPY bin/loopdesk /opt/loopdesk
USER loopdesk
ENV DATA_DIR=/data LOOPDESK_CACHE=/data/cache
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/opt/loopdesk"]
