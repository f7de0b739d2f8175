# docs/operations.md says what to put in .env. A proxy in front of port 8000 provides HTTPS.
name: backcheck

x-backcheck: &backcheck
  build: .
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    BACKCHECK_URL: ${BACKCHECK_URL:?set it in .env}
    BACKCHECK_SECRET_KEY: ${BACKCHECK_SECRET_KEY:?set it in .env}
    BACKCHECK_DATABASE_URL: postgres://backcheck:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/backcheck
    BACKCHECK_REDIS_URL: redis://redis:6379/0
  volumes:
    - files:/data
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 35s
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  migrate:
    <<: *backcheck
    command: [backcheck, migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *backcheck
    command: [gunicorn, --config, "python:config.gunicorn"]
    ports:
      - "127.0.0.1:8000:8000"
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: *backcheck
    command: [backcheck, worker]
    healthcheck:
      test: [CMD, backcheck, worker, --probe]
      interval: 60s
      timeout: 30s
      start_period: 60s

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: backcheck
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, backcheck]
      interval: 5s
      retries: 12

  # It holds nothing that must be kept, so it writes nothing.
  redis:
    image: redis:7-bookworm
    restart: unless-stopped
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, -p, "6379", ping]
      interval: 5s
      retries: 12

volumes:
  database:
  files:
