# Battuta and PostGIS for a server. docs/install.md says what goes in .env.
services:
  battuta:
    build:
      context: ../..
      dockerfile: packaging/docker/Dockerfile
      args:
        BATTUTA_VERSION: ${BATTUTA_VERSION:-}
    environment:
      BATTUTA_DATABASE_URL: postgres://battuta@database/battuta
      # Apart from the URL, so that it needs no escaping.
      PGPASSWORD: ${BATTUTA_PASSWORD:?choose a password for the role battuta in .env}
      BATTUTA_BASE_URL: ${BATTUTA_BASE_URL:-http://127.0.0.1:8080}
    ports:
      - ${BATTUTA_PUBLISH:-127.0.0.1:8080}:8080
    volumes:
      - data:/var/lib/battuta
      - backups:/var/backups/battuta
    depends_on:
      database:
        condition: service_healthy
    init: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 30s
    restart: unless-stopped

  database:
    image: postgis/postgis:15-3.5
    command: postgres -c shared_buffers=256MB -c work_mem=16MB -c jit=off -c log_min_error_statement=panic -c log_error_verbosity=terse
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the superuser in .env}
      POSTGRES_INITDB_ARGS: --data-checksums
      BATTUTA_PASSWORD: ${BATTUTA_PASSWORD:?choose a password for the role battuta in .env}
    volumes:
      - database:/var/lib/postgresql/data
      # In place of the image's own script, which adds extensions that Battuta has no use for.
      - ./initdb:/docker-entrypoint-initdb.d:ro
    healthcheck:
      # Over TCP, which stays closed while the first start prepares the database.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, battuta, --dbname, battuta]
      interval: 5s
      timeout: 5s
      start_period: 5m
    shm_size: 256mb
    stop_grace_period: 1m
    restart: unless-stopped

volumes:
  data:
  backups:
  database:
