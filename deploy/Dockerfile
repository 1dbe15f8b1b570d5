# One image for both roles. From the project's root:
#   docker build -f deploy/Dockerfile -t xva-grid:0.1.0 .

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 deploy/make-runtime /opt/xva

FROM debian:12-slim
COPY --from=build /opt/xva /opt/xva
ENV JAVA_HOME=/opt/xva/java PATH=/opt/xva/bin:$PATH
# bin/xva turns the vector module on and gives the heap 70% of the container's memory limit; a worker takes a thread
# for each core of the CPU limit. The help is a check: it fails on a runtime that lacks the vector module.
RUN xva worker --help >/dev/null && install -d -o 10001 -g 10001 -m 0700 /data
# Only /tmp (uploads, replies and native libraries, so not noexec) and /data (SQLite) are written to.
USER 10001:10001
WORKDIR /data
EXPOSE 7400 7401 7402 7403
ENTRYPOINT ["/opt/xva/bin/xva"]
CMD ["--help"]
