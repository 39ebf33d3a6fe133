package dev.loopdesk.platform.web;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A limit that a request can ask for, under the names that we and other help desks give it.
 *
 * @param names for a switch, those that limit when true, and after a ! those that limit when false
 * @param missedAt the paths under /api/v1 where its loss would publish or grant something
 */
record Restriction(Kind kind, List<String> names, Pattern missedAt, String advice) {

    enum Kind {
        /** Another name for it can turn the limit on, but never off. */
        SWITCH,
        /** Its names are so plainly the same that each turns it on and off. */
        TWO_WAY_SWITCH,
        VALUE
    }

    private static final String NOWHERE = "";
    static final String KEYS = "/me/api-keys|/admin/projects/[^/]+/keys";
    static final String ACCESS = KEYS + "|/admin/(users|webhooks|providers|group-mappings|projects/[^/]+/agents).*";
    static final String TICKETS = "/(tickets|external|boards).*";
    static final String LEAVE_OUT = "Leave it out to go ahead without it.";

    private static final List<Restriction> ALL = Stream.concat(
                    Stream.of(
                            // A plugin is installed disabled.
                            of(
                                    Kind.TWO_WAY_SWITCH,
                                    "disabled archived paused blocked inactive !active !enabled !allowed",
                                    "/admin/(?!plugins).*|/me/api-keys|/notifications/(preferences|templates/[^/]+)",
                                    LEAVE_OUT),
                            of(
                                    Kind.SWITCH,
                                    "internal private restricted confidential hidden visibility type !public !public_board !shared !publish !published !visible !visible_on_new",
                                    TICKETS + "|/admin/(categories|types|items|statuses|custom-fields).*",
                                    "For staff alone, write a note or use a restricted project."),
                            of(
                                    Kind.SWITCH,
                                    "silent suppress_notifications !notify !notify_customer !send_email !send_invitation !send_notification !send_notifications !notifications_enabled",
                                    TICKETS + "|/admin/users/invitations",
                                    LEAVE_OUT),
                            of(
                                    Kind.SWITCH,
                                    "!create_issue !auto_create_on_intake",
                                    TICKETS + "|/admin/projects.*",
                                    "A project's create_issue decides this."),
                            of(Kind.SWITCH, "dry_run validate_only", "(?!.*/preview).*", LEAVE_OUT),
                            of(
                                    Kind.SWITCH,
                                    "require_approval requires_approval",
                                    TICKETS,
                                    "A project's require_approval decides this."),
                            of(
                                    Kind.SWITCH,
                                    "force_password_reset must_change_password",
                                    "/admin/users",
                                    "Invite the user, who then chooses a password."),
                            of(Kind.SWITCH, "read_only", ACCESS, "A personal key with the scope read can only read."),
                            of(
                                    Kind.SWITCH,
                                    "saml_enabled !guest_submission_enabled",
                                    "/admin/settings",
                                    "The operator's variables decide this."),
                            of(
                                    Kind.VALUE,
                                    "expires_at expires expires_on expiry expiration valid_until",
                                    ACCESS,
                                    LEAVE_OUT),
                            of(Kind.VALUE, "expires_in ttl", ACCESS, "A key takes expires_at."),
                            of(
                                    Kind.VALUE,
                                    "allowed_addresses allowed_ips ip_allowlist ip_whitelist",
                                    ACCESS,
                                    LEAVE_OUT),
                            of(Kind.VALUE, "scopes scope", ACCESS, LEAVE_OUT),
                            of(Kind.VALUE, "permissions project_ids", ACCESS, LEAVE_OUT),
                            of(Kind.VALUE, "rate_limit_per_minute rate_limit", ACCESS, LEAVE_OUT),
                            of(Kind.VALUE, "project_id", "/me/api-keys|/admin/(users|webhooks).*", LEAVE_OUT),
                            of(Kind.VALUE, "secret signing_secret webhook_secret", NOWHERE, LEAVE_OUT),
                            of(Kind.VALUE, "settings config", NOWHERE, LEAVE_OUT),
                            of(Kind.VALUE, "password new_password", "/me", "Use PATCH /me/password."),
                            of(Kind.VALUE, "require_mfa_for", "/admin/settings", "Use PATCH /admin/sign-in-policy.")),
                    // Only we have these, so only their spelling can differ.
                    Stream.concat(
                            Stream.of(
                                            "!share_submitter",
                                            "!sync_replies",
                                            "!push_on_edit",
                                            "!mailed_links",
                                            "mfa_enabled",
                                            "!trust_addresses",
                                            "reset_mfa",
                                            "remove_secret")
                                    .map(name -> of(Kind.SWITCH, name, NOWHERE, LEAVE_OUT)),
                            Stream.of(
                                            "category_id",
                                            "type_id",
                                            "member_ids",
                                            "quiet_hours",
                                            "guest_link_lifetime",
                                            "last_seen_reply_id")
                                    .map(name -> of(Kind.VALUE, name, NOWHERE, LEAVE_OUT))))
            .toList();

    private static final Map<String, Restriction> BY_NAME = ALL.stream()
            .flatMap(restriction -> restriction.names().stream().map(name -> Map.entry(bare(name), restriction)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    static Optional<Restriction> named(String field) {
        return Optional.ofNullable(BY_NAME.get(bare(field)));
    }

    /** The same for is_active, isActive and Active. */
    static String bare(String field) {
        return field.replaceFirst("^[iI]s([_-]|(?=[A-Z]))", "")
                .replaceAll("[!_ -]", "")
                .toLowerCase(Locale.ROOT);
    }

    /** The value of this switch that limits. */
    boolean limitingValueOf(String field) {
        return names.stream()
                .anyMatch(name -> !name.startsWith("!") && bare(name).equals(bare(field)));
    }

    private static Restriction of(Kind kind, String names, String missedAt, String advice) {
        return new Restriction(kind, List.of(names.split(" ")), Pattern.compile(missedAt), advice);
    }
}
