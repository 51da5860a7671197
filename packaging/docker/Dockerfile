# From the repository's root: docker build -f packaging/docker/Dockerfile .

FROM node:22-bookworm-slim AS interface
WORKDIR /src/web/ui
COPY web/ui/package.json web/ui/package-lock.json ./
RUN npm ci --no-audit --no-fund
COPY web/ui ./
RUN npm run build

FROM golang:1.26-bookworm AS program
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
COPY --from=interface /src/web/ui/dist web/ui/dist
ARG BATTUTA_VERSION
RUN GO_LDFLAGS='-s -w' scripts/build /battuta -trimpath

FROM debian:bookworm-slim
# Backups need a pg_dump of the database's major version: keep it in step with compose.yaml.
RUN apt-get update \
	&& apt-get install --yes --no-install-recommends ca-certificates curl gdal-bin postgresql-client-15 \
	&& rm -rf /var/lib/apt/lists/* \
	&& useradd --uid 10001 --user-group --home-dir /var/lib/battuta --shell /usr/sbin/nologin battuta \
	&& install -d -o battuta -g battuta -m 700 /var/lib/battuta /var/backups/battuta
COPY --from=program /battuta /usr/bin/battuta
USER battuta
ENV BATTUTA_DATA=/var/lib/battuta BATTUTA_BACKUP_DIR=/var/backups/battuta BATTUTA_LISTEN=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=5m CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/healthz"]
CMD ["battuta", "serve"]
