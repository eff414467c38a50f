# docs/operations/running.md says what to put in .env.
name: vigia

x-vigia: &vigia
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgresql://vigia:${VIGIA_DATABASE_PASSWORD:?set it in .env}@postgres:5432/vigia
    REDIS_URL: redis://redis:6379/0
    VIGIA_URL: https://${VIGIA_DOMAIN:?set it in .env}
    VIGIA_BACKUPS: /backups
    # Only the proxy can reach the web processes, so what it says of the client is believed.
    FORWARDED_ALLOW_IPS: "*"
  volumes:
    - data:/data
    - backups:/backups
  depends_on:
    prepare: {condition: service_completed_successfully}

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=200]
    environment:
      POSTGRES_USER: vigia
      POSTGRES_PASSWORD: ${VIGIA_DATABASE_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, vigia]
      interval: 2s
      retries: 60

  redis:
    image: valkey/valkey:8
    restart: unless-stopped
    command: [valkey-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, valkey-cli, ping]
      interval: 2s

  prepare:
    <<: *vigia
    restart: "no"
    command: [vigia, prepare]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  web:
    <<: *vigia
    command: [vigia, run, web, --host, 0.0.0.0]
    deploy: {replicas: 2}

  calculations:
    <<: *vigia
    command: [vigia, run, calculations]

  deadlines:
    <<: *vigia
    command: [vigia, run, deadlines]

  scheduler:
    <<: *vigia
    command: [vigia, run, scheduler]

  feeds:
    <<: *vigia
    command: [vigia, run, feeds]

  proxy:
    image: caddy:2
    restart: unless-stopped
    environment:
      VIGIA_DOMAIN: ${VIGIA_DOMAIN:?set it in .env}
      VIGIA_TLS: ${VIGIA_TLS:-internal}
      VIGIA_WEB: web:8000
    ports: ["80:80", "443:443"]
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    depends_on: [web]

volumes:
  backups:
  certificates:
  data:
  database:
