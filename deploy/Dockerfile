# One image for both roles. From the project's root:
#   docker build -f deploy/Dockerfile -t xva-grid:0.1.0 .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    ./xva --version && cp -R "target/launcher/$(cat target/launcher/current)" /opt/xva

FROM eclipse-temurin:17-jre
COPY --from=build /opt/xva /opt/xva
# bin/xva turns the vector module on and gives the heap 70% of the container's memory limit; a worker takes a thread
# for each core of the CPU limit. The help is a check: it fails on a JRE that lacks the vector module.
RUN /opt/xva/bin/xva worker --help >/dev/null && install -d -o 10001 -g 10001 -m 0700 /data
ENV PATH=/opt/xva/bin:$PATH
# Only /tmp (native libraries, so not noexec) and /data (SQLite) are written to.
USER 10001:10001
WORKDIR /data
EXPOSE 7400 7401 7402
ENTRYPOINT ["/opt/xva/bin/xva"]
CMD ["--help"]
