# A server, its database and workers. See docs/lab-server.md for the settings.
x-eddyline: &eddyline
  build: .
  restart: unless-stopped
  depends_on:
    database:
      condition: service_healthy

x-database: &database
  # The password goes into an address, so keep it to letters and digits.
  EDDYLINE_DATABASE: jdbc:postgresql://database/eddyline?user=eddyline&password=${POSTGRES_PASSWORD:?Choose a password for the database}

services:
  server:
    <<: *eddyline
    environment:
      <<: *database
      # Limits go here, such as EDDYLINE_LIMIT_STORAGE_MB. The workers take them from the server.
      EDDYLINE_CLASS_CODE: ${EDDYLINE_CLASS_CODE:-}
      EDDYLINE_URL: ${EDDYLINE_URL:-}
      EDDYLINE_TRUSTED_PROXIES: ${EDDYLINE_TRUSTED_PROXIES:-}
    ports:
      # For a proxy on this machine. Without "127.0.0.1:" the whole network can reach it.
      - 127.0.0.1:8080:8080
    volumes:
      - data:/data

  worker:
    <<: *eddyline
    command: [worker, --data, /data]
    environment: *database
    healthcheck:
      disable: true

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: eddyline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=eddyline]
      interval: 5s
    volumes:
      - database:/var/lib/postgresql/data

volumes:
  data:
  database:
