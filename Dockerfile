FROM node:22-bookworm-slim AS node

FROM maven:3-eclipse-temurin-25 AS build
COPY --from=node /usr/local/bin/node /usr/local/bin/node
COPY --from=node /usr/local/lib/node_modules /usr/local/lib/node_modules
RUN ln -s ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
WORKDIR /source
COPY pom.xml ./
COPY .mvn .mvn
COPY frontend frontend
COPY cases cases
COPY src/main src/main
RUN mvn --batch-mode --no-transfer-progress -Dmaven.test.skip=true package \
 && java -Djarmode=tools -jar target/eddyline.jar extract --destination /app

FROM eclipse-temurin:25-jre
# curl is for the health check, and the fonts for the text in exported pictures.
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl fontconfig fonts-dejavu-core \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --system --uid 10001 eddyline \
 && install -d -o eddyline /data
COPY --from=build /app /app
USER 10001
VOLUME /data
EXPOSE 8080
# With a public address, everything is served under its path.
HEALTHCHECK --start-period=60s CMD url=${EDDYLINE_URL:-$(grep -is '^ *url *[=:]' /data/eddyline.properties)}; \
 curl -fsS "http://127.0.0.1:8080$(echo "$url" | sed -nE 's#.*://[^/]*(/[^"[:space:]]*[^/"[:space:]]).*#\1#p')/actuator/health"
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-jar", "/app/eddyline.jar"]
CMD ["serve", "--host", "0.0.0.0", "--data", "/data"]
