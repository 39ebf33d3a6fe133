-- A write names the version that it read, so that it cannot undo another. The constant default rewrites no table.
do $$
declare
    entity text;
begin
    foreach entity in array array[
        'account', 'account_link', 'announcement', 'api_key', 'attachment', 'audit_entry', 'business_calendar',
        'canned_response', 'category', 'channel_setup', 'company', 'contact', 'custom_field', 'custom_template',
        'delivery', 'device', 'forge_event', 'forge_issue', 'github_app', 'github_installation',
        'group_mapping', 'guest_link', 'import_run', 'inbound_mail', 'incoming_comment', 'issue_link',
        'mailbox', 'migration_run', 'oauth_app', 'outgoing_comment', 'outside_identity', 'passkey', 'plugin',
        'plugin_panel', 'plugin_run', 'post', 'post_comment', 'preference', 'project', 'project_agent',
        'project_key', 'provider', 'reply', 'repository_connection', 'saved_view', 'scim_group', 'scim_user',
        'settings', 'sign_in', 'sign_in_policy', 'sla_policy', 'staff_group', 'status', 'stored_credential',
        'subscription', 'tag', 'ticket', 'ticket_link', 'timeline_entry']
    loop
        execute format('alter table %I add row_version bigint not null default 0', entity);
    end loop;
end $$;

-- A check that the forge refused takes its turn too, so checked_at cannot say whether the comments were read.
alter table forge_issue add caught_up boolean not null default false;
update forge_issue set caught_up = true where checked_at is not null;
