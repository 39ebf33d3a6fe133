alter table api_key
    add last_used_address text,
    add rate_limit_per_minute int;

alter table project_key
    add last_used_address text,
    add rate_limit_per_minute int;

alter table project
    add description text,
    add website_url text;

alter table account
    add phone text,
    add department text;

-- Apart from the account, whose every change empties the configuration cache.
create table last_sign_in (
    account_id      text        primary key references account on delete cascade deferrable initially deferred,
    organization_id text        not null references organization,
    signed_in_at    timestamptz not null
);
insert into last_sign_in
select account_id, organization_id, max(created_at) from sign_in where stage = 'COMPLETE' group by 1, 2;

alter table tag add color text;
create constraint trigger configuration_changed after update of color or delete on tag
    deferrable initially deferred for each row execute function raise_configuration_version();
create constraint trigger coloured_tag_added after insert on tag deferrable initially deferred
    for each row when (new.color is not null) execute function raise_configuration_version();

create index on group_mapping (organization_id, source, lower(outside_group));
