-- Nodes keep an organization's configuration in memory for as long as this number stays the same.
alter table organization add configuration_version bigint not null default 0;

create function raise_configuration_version() returns trigger language plpgsql as $$
begin
    update organization set configuration_version = configuration_version + 1
    where id = coalesce(new.organization_id, old.organization_id);
    return null;
end $$;

-- All organizations share the engine's definitions.
create function raise_all_configuration_versions() returns trigger language plpgsql as $$
begin
    update organization set configuration_version = configuration_version + 1;
    return null;
end $$;

-- The triggers wait for the commit, so the organization's row is the last that a transaction locks.
do $$
declare
    name text;
    template constant text := 'create constraint trigger configuration_changed after %s on %I '
        'deferrable initially deferred for each row execute function %I()';
    any_change constant text := 'insert or update or delete';
begin
    foreach name in array array[
        'business_calendar', 'canned_response', 'category', 'channel_setup', 'custom_field', 'custom_template',
        'plugin', 'project', 'project_agent', 'settings', 'sla_policy', 'staff_group', 'status', 'stored_credential',
        'subscription']
    loop
        execute format(template, any_change, name, 'raise_configuration_version');
    end loop;
    foreach name in array array['act_re_procdef', 'act_re_decision_def', 'act_ru_jobdef'] loop
        execute format(template, any_change, name, 'raise_all_configuration_versions');
    end loop;
    execute format(template, 'insert or delete', 'attention_item', 'raise_configuration_version');
    -- Not for what each webhook and poll notes.
    execute format(template, 'insert or delete or update of kind, base_url, owner, repo, credential_id, '
        'installation_id, sealed_webhook_secret, sealed_old_webhook_secret, old_webhook_secret_until, repository_id, '
        'login, known_private, archived', 'repository_connection', 'raise_configuration_version');
end $$;

-- Staff are configuration, and customers are not.
create constraint trigger configuration_changed after insert or update on account deferrable initially deferred
    for each row when (new.role <> 'USER') execute function raise_configuration_version();
create constraint trigger staff_left after update or delete on account deferrable initially deferred
    for each row when (old.role <> 'USER') execute function raise_configuration_version();

-- Calls to a forge wait in a queue of their own, which is the engine's jobs of the lowest priority.
update act_ru_job set priority_ = -9223372036854775808 where process_def_key_ = 'issue-sync' and type_ = 'message';
create index on act_ru_job (create_time_) where priority_ = -9223372036854775808;
