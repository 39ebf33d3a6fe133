-- Admins were told while mail was down, so the mail follows once it works again.
alter table attention_item add column mail_owed boolean not null default false;
