alter table provider
    add enabled boolean not null default true,
    add metadata text;

alter table github_app
    add client_id text,
    add sealed_client_secret text;

alter table sign_in_policy add client_redirect_uris text[] not null default '{}';

-- Null until an admin chooses. Until then the operator's variable holds, or else the default.
alter table settings
    add mfa_choice boolean,
    add mfa_by_default boolean not null default false,
    add sla_choice boolean;

create table sign_in_problem (
    id              text        primary key,
    organization_id text        not null references organization,
    row_version     bigint      not null default 0,
    way             text        not null,
    email           text,
    address         text        not null,
    refused         boolean     not null,
    cause           text        not null,
    created_at      timestamptz not null
);
create index on sign_in_problem (organization_id, created_at);

create table trial_sign_in (
    id              text        primary key,
    organization_id text        not null references organization,
    row_version     bigint      not null default 0,
    provider_id     text        not null unique references provider on delete cascade,
    state_hash      text        not null,
    outcome         text        not null,
    explanation     text,
    email           text,
    role            text,
    claims          text[]      not null,
    created_at      timestamptz not null
);
