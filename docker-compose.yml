# Put POSTGRES_PASSWORD (and anything else below) in a .env file beside this one, then:
#   docker compose up                    Loopdesk and PostgreSQL
#   docker compose --profile extras up   also Forgejo and Mailpit; see docs/install.md
services:
  loopdesk:
    build: .
    restart: unless-stopped
    ports:
      - "8080:8080"
    environment:
      DATABASE_URL: postgres://loopdesk:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/loopdesk
      BASE_URL: ${BASE_URL:-http://localhost:8080}
      ADMIN_EMAIL: ${ADMIN_EMAIL:-}
      ADMIN_PASSWORD: ${ADMIN_PASSWORD:-}
      ENCRYPTION_KEY: ${ENCRYPTION_KEY:-}
      SMTP_HOST: ${SMTP_HOST:-}
      SMTP_PORT: ${SMTP_PORT:-}
      SMTP_USER: ${SMTP_USER:-}
      SMTP_PASS: ${SMTP_PASS:-}
      SMTP_FROM: ${SMTP_FROM:-}
      SMTP_SECURITY: ${SMTP_SECURITY:-}
      S3_BUCKET: ${S3_BUCKET:-}
      S3_ENDPOINT: ${S3_ENDPOINT:-}
      S3_REGION: ${S3_REGION:-}
      S3_ACCESS_KEY: ${S3_ACCESS_KEY:-}
      S3_SECRET_KEY: ${S3_SECRET_KEY:-}
      FORGEJO_URL: ${FORGEJO_URL:-}
      FORGEJO_API_TOKEN: ${FORGEJO_API_TOKEN:-}
      GITHUB_APP_ID: ${GITHUB_APP_ID:-}
      GITHUB_APP_PRIVATE_KEY: ${GITHUB_APP_PRIVATE_KEY:-}
      GITHUB_APP_WEBHOOK_SECRET: ${GITHUB_APP_WEBHOOK_SECRET:-}
      GITHUB_APP_SLUG: ${GITHUB_APP_SLUG:-}
      ALLOWED_PRIVATE_HOSTS: ${ALLOWED_PRIVATE_HOSTS:-}
      TRUSTED_PROXIES: ${TRUSTED_PROXIES:-}
      MFA_ENABLED: ${MFA_ENABLED:-}
      SAML_ENABLED: ${SAML_ENABLED:-}
      SAML_METADATA_URL: ${SAML_METADATA_URL:-}
      SAML_CERT_FILE: ${SAML_CERT_FILE:-}
      SAML_KEY_FILE: ${SAML_KEY_FILE:-}
      ADMIN_RECOVERY_EMAIL: ${ADMIN_RECOVERY_EMAIL:-}
      GUEST_SUBMISSION_ENABLED: ${GUEST_SUBMISSION_ENABLED:-}
      SLA_ENABLED: ${SLA_ENABLED:-}
      METRICS_TOKEN: ${METRICS_TOKEN:-}
      LOG_FORMAT: ${LOG_FORMAT:-}
    stop_grace_period: 60s
    volumes:
      - loopdesk:/data
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: loopdesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username loopdesk
      interval: 3s
      retries: 20
    volumes:
      - postgres:/var/lib/postgresql/data

  forgejo:
    image: codeberg.org/forgejo/forgejo:11
    profiles: [extras]
    ports:
      - "127.0.0.1:3000:3000"
    environment:
      # Forgejo sends no webhooks to private addresses unless they are listed.
      FORGEJO__webhook__ALLOWED_HOST_LIST: loopdesk
    volumes:
      - forgejo:/data

  mailpit:
    image: axllent/mailpit
    profiles: [extras]
    ports:
      - "127.0.0.1:8025:8025"

volumes:
  loopdesk:
  postgres:
  forgejo:
