package dev.loopdesk.platform.web;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The admin's pages, in the groups that the menu shows. */
public record AdminMenu(String title, List<Link> links) {

    public record Link(String path, String label) {}

    public static final List<AdminMenu> GROUPS = List.of(
            group("People", "users Users", "groups Groups", "sign-in Signing in"),
            group(
                    "Tickets",
                    "projects Projects",
                    "categories Categories",
                    "statuses Statuses",
                    "tags Tags",
                    "custom-fields Custom fields"),
            group(
                    "Automation",
                    "rules Rules",
                    "processes Processes",
                    "sla-policies SLA policies",
                    "calendars Calendars"),
            group(
                    "Mail",
                    "mailboxes Mail in",
                    "mail-servers Mail out",
                    "sender-rules Senders",
                    "templates Templates",
                    "deliveries Delivery log"),
            group(
                    "Integrations",
                    "forges Forges",
                    "channels Channels",
                    "webhooks Webhooks",
                    "plugins Plugins",
                    "oauth-clients OAuth clients",
                    "imports Import"),
            group("System", "settings Settings", "audit-log Audit log"));

    public static List<Link> matching(String typed) {
        String wanted = typed.strip().toLowerCase(Locale.ROOT);
        return GROUPS.stream()
                .flatMap(group -> group.links().stream())
                .filter(link -> !wanted.isEmpty()
                        && link.label().toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
    }

    private static AdminMenu group(String title, String... pages) {
        return new AdminMenu(
                title,
                Stream.of(pages)
                        .map(page -> page.split(" ", 2))
                        .map(parts -> new Link("/admin/" + parts[0], parts[1]))
                        .toList());
    }
}
