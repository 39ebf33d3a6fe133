-- A delivery says as what its recipient gets it and what it quotes, so that both can be checked when it leaves.
alter table delivery
    add reader text not null default 'ADDRESSEE',
    add quoted_id text;

update delivery
set reader = case event when 'plugin_disabled' then 'ADMIN' else 'STAFF' end
where ticket_number is null and account_id is not null;

update delivery d
set reader = case
        when d.subscription_id is not null or d.event = 'process_step' then 'PROGRAM'
        when d.account_id is null and d.channel in ('SLACK', 'TEAMS') then 'ROOM'
        when d.event in ('note_added', 'status_changed', 'ticket_assigned', 'approval_requested', 'deadline_near',
                         'sla_breach', 'reply_undelivered', 'issue_deleted', 'issue_sync_stopped') then 'STAFF'
        when d.account_id = t.customer_id then 'CUSTOMER'
        when d.account_id is not null or d.channel <> 'EMAIL' then 'STAFF'
        when d.recipient = t.customer_email or d.event not in ('reply_added', 'participant_resolved', 'message')
            then 'CUSTOMER'
        else 'COPY' end,
    -- Ids rise with time, and a reply's deliveries were written right after it, under the ticket's lock.
    quoted_id = case when d.event in ('reply_added', 'note_added', 'ticket.reply_added', 'ticket.note_added') then
        coalesce(d.reply_id, (select max(r.id collate "C") from reply r
                              where r.ticket_id = t.id and r.merged_from is null and r.id < d.id collate "C"
                                and r.internal = (d.event like '%note_added'))) end
from ticket t
where t.organization_id = d.organization_id and t.number = d.ticket_number;

-- Set on the copies that a merge makes, which follow their original's edits and deletion.
alter table reply add copy_of text;
create index on reply (copy_of) where copy_of is not null;

update reply copy
set copy_of = original.id
from reply original join ticket source on source.id = original.ticket_id
where copy.merged_from = source.number and copy.organization_id = source.organization_id
  and original.merged_from is null and original.created_at = copy.created_at and original.body = copy.body;

-- The row outlasts the raw mail, since later answers find their ticket by it.
alter table inbound_mail alter file_key drop not null;
create index on inbound_mail (organization_id) where status = 'PARKED';
create index on issue_link (organization_id) where stopped;

-- What needs attention is read from its cause. This only remembers since when, and whether admins were told.
create table attention_item (
    organization_id text not null references organization,
    kind text not null,
    subject_id text not null,
    first_seen_at timestamptz not null,
    told boolean not null,
    primary key (organization_id, kind, subject_id)
);
