alter table custom_field add on_every_ticket boolean not null default false;

-- True for an imported ticket until a person or a program does something to it.
alter table ticket add as_imported boolean not null default false;
update ticket t set as_imported = true
where source = 'IMPORT'
  and not exists (select from timeline_entry where ticket_id = t.id and actor_role <> 'SYSTEM')
  and not exists (select from reply where ticket_id = t.id);

alter table import_run
    alter file_key drop not null,
    add survey         jsonb,
    add unused_columns text[] not null default '{}',
    add notes          text[] not null default '{}',
    add problem        text,
    add last_row       bigint not null default 0,
    add updated        int    not null default 0,
    add left_alone     int    not null default 0,
    add comparison     jsonb,
    add remote         jsonb,
    add sealed_key     text;

alter table import_problem add refused boolean not null default true;

-- The tickets of a JSON export or a running desk. "listed" is what its list said, until the rest has been fetched.
create table import_record (
    run_id          text   not null references import_run on delete cascade,
    organization_id text   not null references organization,
    row_number      bigint not null,
    number          text,
    listed          text,
    content         text,
    fault           text,
    primary key (run_id, row_number)
);
create unique index on import_record (run_id, number) where number is not null;
create index on import_record (run_id, row_number) where content is null and fault is null;

-- Answers and files that a run has fetched, so that it asks for none twice.
create table import_memory (
    run_id          text not null references import_run on delete cascade,
    organization_id text not null references organization,
    name            text not null,
    content         text not null,
    file_key        text,
    primary key (run_id, name)
);
create index on import_memory (file_key) where file_key is not null;

-- What a run made beside its tickets, for undoing it.
create table import_addition (
    run_id          text not null references import_run on delete cascade,
    organization_id text not null references organization,
    made            text not null,
    primary key (run_id, made)
);

-- What the source last said of a ticket. "run_id" names the run that added it, which may be gone.
create table imported_ticket (
    ticket_id         text    primary key references ticket on delete cascade,
    organization_id   text    not null references organization,
    run_id            text,
    fingerprint       text    not null,
    source_updated_at timestamptz,
    is_whole          boolean not null,
    replies           int     not null,
    notes             int     not null,
        files             int     not null,
    -- From the desk's API, and not from a file that may have had less of it.
    is_fetched        boolean not null

);
create index on imported_ticket (run_id);

create table imported_mail (
    organization_id text not null references organization,
    message_id      text not null,
    ticket_id       text not null references ticket on delete cascade,
    internal        boolean not null,
    primary key (ticket_id, message_id)
);
create index on imported_mail (organization_id, message_id);
