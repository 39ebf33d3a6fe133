alter table outside_identity
    add column standing     text not null default 'LINKED',
    add column email        text,
    add column last_seen_at timestamptz;

alter table project_key
    add column allowed_addresses text[] not null default '{}',
    add column expires_at        timestamptz,
    add column last_used_at      timestamptz,
    add column use_count         bigint not null default 0;
