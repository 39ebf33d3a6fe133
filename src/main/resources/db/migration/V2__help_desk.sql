-- Version 1 is the process engine's schema; see EngineSchema.

-- Shared by all organizations

create table organization (
    id   text primary key,
    slug text not null unique,
    name text not null,
    host text unique
);

create table used_once (
    hash        text        primary key,
    valid_until timestamptz not null
);

create table install_secret (
    name   text primary key,
    sealed text not null
);

-- A crash may empty it, which spares every API request a write to disk.
create unlogged table rate_limit (
    id         text primary key,
    state      bytea,
    expires_at bigint
);

-- The layout that db-scheduler expects.
create table scheduled_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    picked               boolean     not null,
    picked_by            text,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures int,
    last_heartbeat       timestamptz,
    version              bigint      not null,
    priority             smallint,
    primary key (task_name, task_instance)
);
create index on scheduled_tasks (execution_time);
create index on scheduled_tasks (last_heartbeat);

-- The layout that Spring Session expects.
create table spring_session (
    primary_id            char(36) primary key,
    session_id            char(36) not null unique,
    creation_time         bigint   not null,
    last_access_time      bigint   not null,
    max_inactive_interval int      not null,
    expiry_time           bigint   not null,
    principal_name        text
);
create index on spring_session (expiry_time);

create table spring_session_attributes (
    session_primary_id char(36) not null references spring_session on delete cascade,
    attribute_name     text     not null,
    attribute_bytes    bytea    not null,
    primary key (session_primary_id, attribute_name)
);

-- Settings and people

create table settings (
    id                           text   primary key,
    organization_id              text   not null unique references organization,
    site_name                    text   not null,
    logo                         bytea,
    logo_type                    text,
    logo_version                 text,
    reopen_window_seconds        bigint not null,
    guest_link_lifetime_seconds  bigint not null,
    forge_poll_interval_seconds  bigint not null,
    forge_write_interval_seconds bigint not null,
    api_rate_limit               int    not null,
    plugin_error_threshold       int    not null
);

create table sign_in_policy (
    id              text    primary key,
    organization_id text    not null unique references organization,
    registration    text    not null,
    mailed_links    boolean not null,
    mfa_roles       text[]  not null
);

create table account (
    id                text        primary key,
    organization_id   text        not null references organization,
    name              text        not null,
    email             text        not null,
    password_hash     text,
    role              text        not null,
    disabled          boolean     not null,
    email_verified    boolean     not null,
    awaiting_approval boolean     not null,
    password_expired  boolean     not null,
    sealed_totp       text,
    sealed_new_totp   text,
    last_totp_step    bigint      not null,
    passkey_count     int         not null,
    recovery_codes    text[]      not null,
    enrolment_offered boolean     not null,
    created_at        timestamptz not null,
    unique (organization_id, email)
);
create index on account (organization_id, name) where role <> 'USER';

create table sign_in (
    id                 text        primary key,
    organization_id    text        not null references organization,
    account_id         text        not null references account on delete cascade,
    method             text        not null,
    stage              text        not null,
    only_project_id    text,
    address            text        not null,
    browser            text        not null,
    refresh_token_hash text,
    expires_at         timestamptz not null,
    created_at         timestamptz not null
);
create index on sign_in (account_id);

create table account_link (
    id              text        primary key,
    organization_id text        not null references organization,
    token_hash      text        not null unique,
    purpose         text        not null,
    email           text        not null,
    expires_at      timestamptz not null
);
create index on account_link (organization_id, email);

create table passkey (
    id              text        primary key,
    organization_id text        not null references organization,
    account_id      text        not null references account on delete cascade,
    name            text        not null,
    credential_id   text        not null unique,
    credential      bytea       not null,
    sign_count      bigint      not null,
    last_used_at    timestamptz,
    created_at      timestamptz not null
);
create index on passkey (account_id);

create table audit_entry (
    id              text        primary key,
    organization_id text        not null references organization,
    action          text        not null,
    actor_id        text        not null,
    actor_name      text        not null,
    subject_id      text,
    subject_name    text,
    details         text        not null,
    created_at      timestamptz not null
);
create index on audit_entry (organization_id, created_at, id);

create table api_key (
    id                text        primary key,
    organization_id   text        not null references organization,
    account_id        text        not null references account on delete cascade,
    name              text        not null,
    key_hash          text        not null unique,
    prefix            text        not null,
    scopes            text[]      not null,
    allowed_addresses text[]      not null,
    last_used_at      timestamptz,
    use_count         bigint      not null,
    expires_at        timestamptz,
    created_at        timestamptz not null
);
create index on api_key (account_id);

-- Catalog

create table project (
    id                    text        primary key,
    organization_id       text        not null references organization,
    name                  text        not null,
    slug                  text        not null,
    prefix                text        not null,
    active                boolean     not null,
    restricted            boolean     not null,
    support_email         text,
    timezone              text        not null,
    process_key           text        not null,
    require_approval      boolean     not null,
    create_issue          text        not null,
    share_submitter       boolean     not null,
    notifications_enabled boolean     not null,
    push_on_edit          boolean     not null,
    public_board          boolean     not null,
    sync_replies          boolean,
    sso_public_key        text,
    created_at            timestamptz not null,
    unique (organization_id, slug),
    unique (organization_id, prefix)
);

create table status (
    id              text    primary key,
    organization_id text    not null references organization,
    name            text    not null,
    state           text    not null,
    color           text    not null,
    sort_order      int     not null,
    active          boolean not null,
    reopen_target   boolean not null,
    system          boolean not null
);
create unique index on status (organization_id, state) where system;

create table category (
    id              text    primary key,
    organization_id text    not null references organization,
    name            text    not null,
    level           text    not null,
    parent_id       text    references category on delete cascade,
    sort_order      int     not null,
    archived        boolean not null
);
create unique index on category (organization_id, coalesce(parent_id, ''), lower(name));

create table tag (
    id              text    primary key,
    organization_id text    not null references organization,
    name            text    not null,
    active          boolean not null,
    unique (organization_id, name)
);

create table custom_field (
    id              text    primary key,
    organization_id text    not null references organization,
    holder          text    not null,
    field_key       text    not null,
    label           text    not null,
    kind            text    not null,
    decimal_places  int     not null,
    options         jsonb   not null,
    assignments     jsonb   not null,
    sort_order      int     not null,
    archived        boolean not null,
    unique (organization_id, holder, field_key)
);

-- Teams

create table staff_group (
    id              text   primary key,
    organization_id text   not null references organization,
    name            text   not null,
    scope           jsonb  not null,
    member_ids      text[] not null
);
create unique index on staff_group (organization_id, lower(name));

create table project_agent (
    id              text    primary key,
    organization_id text    not null references organization,
    project_id      text    not null references project,
    account_id      text    not null references account on delete cascade,
    lead            boolean not null,
    unique (project_id, account_id)
);

create table canned_response (
    id              text    primary key,
    organization_id text    not null references organization,
    owner_id        text    not null,
    title           text    not null,
    body            text    not null,
    shortcut        text,
    shared          boolean not null,
    project_id      text    references project
);

-- Federation

create table provider (
    id               text    primary key,
    organization_id  text    not null references organization,
    slug             text    not null,
    name             text    not null,
    kind             text    not null,
    url              text    not null,
    client_id        text    not null,
    sealed_secret    text,
    trust_addresses  boolean not null,
    for_super_admins boolean not null,
    unique (organization_id, slug)
);

create table outside_identity (
    id              text primary key,
    organization_id text not null references organization,
    issuer          text not null,
    subject         text not null,
    account_id      text not null references account on delete cascade,
    unique (organization_id, issuer, subject)
);
create index on outside_identity (account_id);

create table group_mapping (
    id              text primary key,
    organization_id text not null references organization,
    source          text not null,
    outside_group   text not null,
    role            text not null,
    group_id        text references staff_group on delete set null
);

create table scim_user (
    id              text primary key,
    organization_id text not null references organization,
    account_id      text not null unique references account on delete cascade,
    user_name       text not null,
    external_id     text,
    given_name      text,
    family_name     text
);
create unique index on scim_user (organization_id, lower(user_name));

create table scim_group (
    id              text   primary key,
    organization_id text   not null references organization,
    display_name    text   not null,
    external_id     text,
    member_ids      text[] not null
);
create unique index on scim_group (organization_id, lower(display_name));

-- Contacts

create table company (
    id              text        primary key,
    organization_id text        not null references organization,
    name            text        not null,
    custom_fields   jsonb       not null,
    created_at      timestamptz not null
);
create unique index on company (organization_id, lower(name));

create table contact (
    id              text        primary key,
    organization_id text        not null references organization,
    name            text        not null,
    email           text        not null,
    phone           text,
    company_id      text        references company on delete set null,
    custom_fields   jsonb       not null,
    created_at      timestamptz not null,
    unique (organization_id, email)
);
create index on contact (organization_id, created_at, id);
create index on contact (company_id);

-- Service levels

create table business_calendar (
    id              text   primary key,
    organization_id text   not null references organization,
    name            text   not null,
    timezone        text   not null,
    hours           jsonb  not null,
    holidays        text[] not null
);

create table sla_policy (
    id                 text primary key,
    organization_id    text not null references organization,
    name               text not null,
    project_id         text references project,
    priority           text,
    category_id        text references category on delete cascade,
    calendar_id        text references business_calendar,
    response_minutes   int  not null,
    resolution_minutes int  not null
);
create unique index on sla_policy (organization_id, coalesce(project_id, ''), coalesce(priority, ''), coalesce(category_id, ''));



-- Tickets

create table ticket (
    id                  text        primary key,
    organization_id     text        not null references organization,
    number              text        not null,
    project_id          text        not null references project,
    category_id         text        references category,
    type_id             text        references category,
    item_id             text        references category,
    group_id            text        references staff_group on delete set null,
    tags                text[]      not null,
    custom_fields       jsonb       not null,
    watcher_ids         text[]      not null,
    contact_id          text        not null references contact,
    status_id           text        not null references status,
    state               text        not null,
    priority            text        not null,
    subject             text        not null,
    description         text        not null,
    customer_id         text        references account on delete set null,
    customer_name       text        not null,
    customer_email      text        not null,
    anonymous           boolean     not null,
    assignee_id         text        references account on delete set null,
    source              text        not null,
    source_reference    text,
    metadata            jsonb       not null,
    participants        text[]      not null,
    follows_number      text,
    form_key            text,
    resolution          text,
    resolution_notes    text,
    issue_url           text,
    issue_number        bigint,
    issue_state         text,
    -- The SLA clock. It runs for every ticket; the promise and the deadlines are null while no policy applies.
    clock_marks         bigint[]    not null,
    paused_at           timestamptz,
    policy_name         text,
    response_minutes    int,
    resolution_minutes  int,
    calendar_id         text        references business_calendar on delete set null,
    response_warn_at    timestamptz,
    response_due_at     timestamptz,
    response_met        boolean     not null,
    response_warned     boolean     not null,
    response_breached   boolean     not null,
    resolution_warn_at  timestamptz,
    resolution_due_at   timestamptz,
    resolution_warned   boolean     not null,
    resolution_breached boolean     not null,
    first_response_at   timestamptz,
    resolved_at         timestamptz,
    reopen_until        timestamptz,
    closed_at           timestamptz,
    rating_score        int,
    rating_comment      text,
    merged_into         text,
    deleted_at          timestamptz,
    version             int         not null,
    created_at          timestamptz not null,
    updated_at          timestamptz not null,
    unique (organization_id, number)
);
create unique index on ticket (form_key) where form_key is not null;
-- These two hold what a queue's scope asks for, so that counting its rows reads no ticket.
create index on ticket (organization_id, updated_at, id)
    include (state, project_id, assignee_id, group_id, category_id, type_id) where deleted_at is null;
create index on ticket (organization_id, state, updated_at, id)
    include (project_id, assignee_id, group_id, category_id, type_id) where deleted_at is null;
create index on ticket (organization_id, created_at, id);
create index on ticket (organization_id, resolved_at) where resolved_at is not null;
create unique index on ticket (organization_id, source_reference) where source = 'IMPORT';
create index on ticket (contact_id);
create index on ticket (organization_id, follows_number) where follows_number is not null;
create index on ticket (merged_into) where merged_into is not null;
create index on ticket (deleted_at) where deleted_at is not null;
create index on ticket using gin (tags);
create index on ticket (customer_id, updated_at, id) where customer_id is not null;
create index on ticket (assignee_id, updated_at, id) where assignee_id is not null;

create table reply (
    id                text        primary key,
    organization_id   text        not null references organization,
    ticket_id         text        not null references ticket on delete cascade,
    actor_id          text,
    actor_name        text        not null,
    actor_role        text        not null,
    body              text        not null,
    internal          boolean     not null,
    source_key        text,
    undelivered_to    text,
    merged_from       text,
    origin_contact_id text        references contact on delete cascade,
    created_at        timestamptz not null,
    edited_at         timestamptz,
    deleted_at        timestamptz
);
create index on reply (ticket_id);
create index on reply (origin_contact_id) where origin_contact_id is not null;

create table timeline_entry (
    id              text        primary key,
    organization_id text        not null references organization,
    ticket_id       text        not null references ticket on delete cascade,
    change          text        not null,
    actor_id        text,
    actor_name      text        not null,
    actor_role      text        not null,
    from_value      text,
    to_value        text,
    note            text,
    created_at      timestamptz not null
);
create index on timeline_entry (ticket_id);

create table guest_link (
    id              text        primary key,
    organization_id text        not null references organization,
    token_hash      text        not null unique,
    ticket_id       text        not null references ticket on delete cascade,
    expires_at      timestamptz not null
);
create index on guest_link (ticket_id);

create table ticket_link (
    id              text primary key,
    organization_id text not null references organization,
    ticket_id       text not null references ticket on delete cascade,
    target_id       text not null references ticket on delete cascade,
    kind            text not null,
    unique (ticket_id, target_id, kind)
);
create index on ticket_link (target_id);

create table attachment (
    id              text        primary key,
    organization_id text        not null references organization,
    ticket_id       text        not null references ticket on delete cascade,
    reply_id        text        references reply on delete cascade,
    name            text        not null,
    media_type      text        not null,
    size            bigint      not null,
    file_key        text        not null,
    created_at      timestamptz not null
);
create index on attachment (ticket_id);
create index on attachment (reply_id);
create index on attachment (file_key);

-- Queue

-- Filled before its ticket or reply is flushed, so the references are checked at the commit.
create table ticket_words (
    ticket_id text     not null references ticket on delete cascade initially deferred,
    reply_id  text     references reply on delete cascade initially deferred,
    internal  boolean  not null,
    words     tsvector not null
);
create index on ticket_words (ticket_id);
create index on ticket_words (reply_id);
create index on ticket_words using gin (words);

create table saved_view (
    id              text primary key,
    organization_id text not null references organization,
    owner_id        text not null references account on delete cascade,
    name            text not null,
    query           text not null
);
create index on saved_view (owner_id);

-- Forges

create table oauth_app (
    id              text primary key,
    organization_id text not null references organization,
    kind            text not null,
    base_url        text not null,
    client_id       text not null,
    sealed_secret   text not null,
    unique (organization_id, kind, base_url)
);

create table stored_credential (
    id                   text        primary key,
    organization_id      text        not null references organization,
    kind                 text        not null,
    base_url             text        not null,
    sealed_token         text        not null,
    sealed_refresh_token text,
    expires_at           timestamptz,
    created_at           timestamptz not null
);

create table github_app (
    id                        text   primary key,
    organization_id           text   not null unique references organization,
    kind                      text   not null,
    base_url                  text   not null,
    app_id                    bigint not null,
    slug                      text   not null,
    sealed_key                text   not null,
    sealed_webhook_secret     text   not null,
    sealed_old_webhook_secret text,
    old_webhook_secret_until  timestamptz
);

create table github_installation (
    id              text    primary key,
    organization_id text    not null references organization,
    external_id     bigint  not null,
    account         text    not null,
    standing        text    not null,
    suspended       boolean not null,
    unique (organization_id, external_id)
);

-- By credential, which two organizations may share.
create table forge_pace (
    key           text        primary key,
    next_write_at timestamptz not null,
    blocked_until timestamptz not null,
    queue_until   timestamptz not null
);

create table repository_connection (
    id                        text        primary key,
    organization_id           text        not null references organization,
    project_id                text        not null unique references project,
    kind                      text        not null,
    base_url                  text        not null,
    owner                     text        not null,
    repo                      text        not null,
    credential_id             text        references stored_credential,
    installation_id           bigint,
    sealed_webhook_secret     text        not null,
    sealed_old_webhook_secret text,
    old_webhook_secret_until  timestamptz,
    hook_id                   bigint,
    repository_id             bigint,
    login                     text,
    known_private             boolean     not null,
    archived                  boolean     not null,
    test_ok                   boolean     not null,
    test_detail               text,
    tested_at                 timestamptz,
    last_webhook_at           timestamptz,
    last_bad_signature_at     timestamptz,
    issues_cursor             timestamptz not null,
    issues_etag               text,
    comments_cursor           timestamptz not null,
    comments_etag             text,
    polled_at                 timestamptz,
    poll_problem              text
);

create table forge_issue (
    id              text   primary key,
    organization_id text   not null references organization,
    project_id      text   not null references project,
    site            text   not null,
    repository_id   bigint not null,
    repository_name text   not null,
    external_id     bigint not null,
    number          bigint not null,
    url             text   not null,
    state           text   not null,
    reported_at     timestamptz,
    closed_at       timestamptz,
    checked_at      timestamptz,
    revision        bigint not null,
    unique (site, external_id, project_id)
);
create index on forge_issue (project_id, number);

create table issue_link (
    id               text    primary key,
    organization_id  text    not null references organization,
    ticket_id        text    not null unique references ticket on delete cascade,
    project_id       text    not null references project,
    issue_id         text    references forge_issue,
    first_attempt_at timestamptz,
    attempted_as     text,
    wanted_state     text,
    sent_draft_hash  text,
    sent_votes       text    not null,
    sent_labels      text[]  not null,
    pending          boolean not null,
    failures         int     not null,
    problem          text,
    stopped          boolean not null
);
create index on issue_link (issue_id);
create index on issue_link (project_id) where pending;

create table outgoing_comment (
    id               text primary key,
    organization_id  text not null references organization,
    issue_id         text not null references forge_issue on delete cascade,
    reply_id         text not null references reply on delete cascade,
    external_id      bigint,
    first_attempt_at timestamptz,
    attempted_as     text,
    wanted_version   int  not null,
    sent_version     int  not null,
    unique (issue_id, reply_id)
);
create index on outgoing_comment (reply_id);

create table incoming_comment (
    id              text    primary key,
    organization_id text    not null references organization,
    issue_id        text    not null references forge_issue on delete cascade,
    external_id     bigint  not null,
    body_hash       text    not null,
    updated_at      timestamptz,
    deleted         boolean not null,
    unique (issue_id, external_id)
);

create table forge_event (
    id                text        primary key,
    organization_id   text        not null references organization,
    project_id        text        not null references project,
    delivery_key      text,
    title             text        not null,
    issue_external_id bigint,
    report            text,
    received_at       timestamptz not null,
    outcome           text,
    unique (project_id, delivery_key)
);
create index on forge_event (project_id, issue_external_id) where outcome is null;
create index on forge_event (project_id, received_at);

-- Notifications

create table delivery (
    id              text        primary key,
    organization_id text        not null references organization,
    channel         text        not null,
    event           text        not null,
    recipient       text        not null,
    account_id      text        references account on delete set null,
    notice_id       text        not null,
    subject         text        not null,
    sealed_content  text        not null,
    ticket_number   text,
    reply_id        text,
    subscription_id text,
    progress        text        not null,
    -- When a worker may next take it; null while it is held or done.
    due_at          timestamptz,
    taken           boolean     not null,
    attempts        int         not null,
    last_error      text,
    response_status int,
    response_body   text,
    duration_millis bigint,
    sent_at         timestamptz,
    read_at         timestamptz,
    created_at      timestamptz not null
);
create index on delivery (channel, due_at) where due_at is not null;
create index on delivery (organization_id, created_at, id);
create index on delivery (organization_id, progress, created_at, id) where progress in ('PENDING', 'FAILED');
create index on delivery (account_id, created_at, id) where account_id is not null;
create index on delivery (subscription_id, created_at, id) where subscription_id is not null;
create index on delivery (recipient, created_at);
create index on delivery (ticket_number);

create table channel_setup (
    id              text    primary key,
    organization_id text    not null references organization,
    channel         text    not null,
    per_minute      int     not null,
    base_url        text    not null,
    account         text    not null,
    sender          text    not null,
    sealed_secret   text,
    plus_addressing boolean not null,
    unique (organization_id, channel)
);

create table custom_template (
    id              text        primary key,
    organization_id text        not null references organization,
    template        text        not null,
    subject         text        not null,
    body            text        not null,
    updated_at      timestamptz not null,
    unique (organization_id, template)
);

create table preference (
    id              text primary key,
    organization_id text not null references organization,
    account_id      text not null unique references account on delete cascade,
    sealed_choices  text not null
);

create table device (
    id              text        primary key,
    organization_id text        not null references organization,
    account_id      text        not null references account on delete cascade,
    name            text        not null,
    token_hash      text        not null,
    sealed_token    text        not null,
    created_at      timestamptz not null,
    unique (organization_id, token_hash)
);
create index on device (account_id);

create table mute (
    id              text primary key,
    organization_id text not null references organization,
    email           text not null,
    scope           text not null,
    unique (organization_id, email, scope)
);

-- Mail in

create table mailbox (
    id              text   primary key,
    organization_id text   not null references organization,
    project_id      text   not null references project,
    host            text   not null,
    port            int    not null,
    security        text   not null,
    username        text   not null,
    folder          text   not null,
    sealed_login    text   not null,
    uid_validity    bigint not null,
    first_new_uid   bigint not null,
    last_uid        bigint not null,
    polled_at       timestamptz,
    problem         text
);

create table inbound_mail (
    id              text        primary key,
    organization_id text        not null references organization,
    project_id      text        not null references project,
    content_hash    text        not null,
    file_key        text        not null,
    size            bigint      not null,
    message_id      text,
    sender          text        not null,
    subject         text        not null,
    status          text        not null,
    reason          text,
    forced          boolean     not null,
    ticket_number   text,
    reply_id        text,
    due_at          timestamptz,
    attempts        int         not null,
    received_at     timestamptz not null,
    unique (organization_id, content_hash)
);
create index on inbound_mail (due_at) where due_at is not null;
create index on inbound_mail (organization_id, received_at, id);
create index on inbound_mail (message_id);
create index on inbound_mail (sender, received_at);
create index on inbound_mail (ticket_number);

-- Other programs

create table idempotent_request (
    id              text        primary key,
    organization_id text        not null references organization,
    key_hash        text        not null unique,
    request_hash    text        not null,
    ticket_id       text        not null references ticket on delete cascade initially deferred,
    sealed_answer   text        not null,
    created_at      timestamptz not null
);
create index on idempotent_request (ticket_id);

create table project_key (
    id              text        primary key,
    organization_id text        not null references organization,
    project_id      text        not null references project,
    name            text        not null,
    key             text        not null unique,
    secret_hash     text        not null,
    created_at      timestamptz not null
);

create table subscription (
    id                text        primary key,
    organization_id   text        not null references organization,
    name              text        not null,
    sealed_url        text        not null,
    events            text[]      not null,
    active            boolean     not null,
    sealed_secret     text        not null,
    sealed_old_secret text,
    old_secret_until  timestamptz,
    created_at        timestamptz not null
);

create table plugin (
    id               text    primary key,
    organization_id  text    not null references organization,
    name             text    not null,
    manifest         jsonb   not null,
    file_key         text    not null,
    enabled          boolean not null,
    enabled_at       timestamptz,
    disabled_because text,
    sealed_settings  text    not null,
    unique (organization_id, name)
);

create table plugin_run (
    id              text        primary key,
    organization_id text        not null references organization,
    plugin_id       text        not null references plugin on delete cascade,
    ticket_id       text        not null references ticket on delete cascade,
    event           text        not null,
    sealed_input    text,
    due_at          timestamptz,
    attempts        int         not null,
    error           text,
    log             text        not null,
    finished_at     timestamptz,
    created_at      timestamptz not null
);
create index on plugin_run (due_at) where due_at is not null;
create index on plugin_run (plugin_id, created_at, id);
create index on plugin_run (ticket_id);

create table plugin_panel (
    id              text  primary key,
    organization_id text  not null references organization,
    plugin_id       text  not null references plugin on delete cascade,
    ticket_id       text  not null references ticket on delete cascade,
    lines           jsonb not null,
    unique (ticket_id, plugin_id)
);

-- Board

create table post (
    id              text        primary key,
    organization_id text        not null references organization,
    ticket_id       text        not null unique references ticket on delete cascade,
    title           text        not null,
    body            text        not null,
    words           text[]      not null,
    status          text        not null,
    published       boolean     not null,
    votes           int         not null,
    moved_to        text        references post on delete set null,
    published_at    timestamptz,
    changed_at      timestamptz not null
);
create index on post using gin (array_to_tsvector(words));

create table follower (
    id              text    primary key,
    organization_id text    not null references organization,
    post_id         text    not null references post on delete cascade,
    email           text    not null,
    account_id      text    references account on delete set null,
    voted           boolean not null,
    unique (post_id, email)
);
create index on follower (email);
create index on follower (account_id) where account_id is not null;

create table post_comment (
    id              text        primary key,
    organization_id text        not null references organization,
    post_id         text        not null references post on delete cascade,
    author          text        not null,
    email           text,
    by_staff        boolean     not null,
    body            text        not null,
    published       boolean     not null,
    created_at      timestamptz not null
);
create index on post_comment (post_id);

create table announcement (
    id              text   primary key,
    organization_id text   not null references organization,
    post_id         text   not null references post on delete cascade,
    status          text   not null,
    skipped         text[] not null,
    told_up_to      text   not null
);
create index on announcement (post_id);

-- Imports

create table import_run (
    id              text        primary key,
    organization_id text        not null references organization,
    kind            text        not null,
    file_name       text        not null,
    file_key        text        not null,
    layout          jsonb       not null,
    plan            jsonb       not null,
    stage           text        not null,
    done            int         not null,
    added           int         not null,
    known           int         not null,
    refused         int         not null,
    created_at      timestamptz not null
);

create table import_problem (
    id              text   primary key,
    organization_id text   not null references organization,
    run_id          text   not null references import_run on delete cascade,
    row_number      bigint not null,
    detail          text   not null
);
create index on import_problem (run_id, row_number);

-- Processes

-- The engine looks for due jobs twice a second, among four timers for every open ticket.
create index on act_ru_job (duedate_);
-- Without this, the planner takes grants to read for rare, and compares every task with each of them.
create statistics grants_to_read on (perms_ & 2) from act_ru_authorization;

create table migration_run (
    id              text        primary key,
    organization_id text        not null references organization,
    process_key     text        not null,
    from_version    int         not null,
    to_version      int         not null,
    total           int         not null,
    moved           int         not null,
    refused         int         not null,
    problem         text,
    finished        boolean     not null,
    created_at      timestamptz not null
);
