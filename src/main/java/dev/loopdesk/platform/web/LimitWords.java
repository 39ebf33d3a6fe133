package dev.loopdesk.platform.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.platform.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Knows a limit by the words of a field's name and by its value, where {@link Restriction} does not list the name. As
 * this is a guess, it only ever turns a limit on or refuses the request.
 *
 * @param words matches the name in lower case, with a space between its words
 * @param at the paths under /api/v1 where the words mean this
 * @param turnsOn the name of the {@link Restriction}'s switch that is meant, or null to refuse with the advice
 */
record LimitWords(
        Pattern words,
        Pattern at,
        Predicate<JsonNode> limits,
        @Nullable String turnsOn,
        String advice) {

    static final String NOTE = "internal|private|note|(internal|private)[ _-]?(note|comment)";

    private static final int LONGEST_NAME = 100;
    private static final Pattern WRAPPER = Pattern.compile(
            "settings|config|configuration|options|preferences|attributes|properties|flags|security|access|policy|data|comment|reply|message");

    /** Words that say only whom or what a switch concerns. */
    private static final String FILLER =
            "(is|as|to|for|by|mark|make|keep|end|users?|account|customers?|requester|clients?|note|comment|reply|message)";

    private static final String ADMIN = "/admin/(?!forges).*|/me/api-keys";
    private static final String TEXTS = Restriction.TICKETS + "|/admin/(?!forges).*";
    private static final String KEYS_AND_PROVIDERS = Restriction.KEYS + "|/admin/providers.*";
    private static final String OUT_OF_USE =
            "disabled?|deactivated?|inactive|suspend(ed)?|paused?|blocked|archived|revoked";
    private static final String MFA = "(mfa|2fa|totp|two factor|second factor)";
    private static final String REQUIRED = "(requires?|required|enforced?|force)";

    private static final Predicate<JsonNode> TRUE = says("true|1|yes");
    private static final Predicate<JsonNode> FALSE = says("false|0|no");
    private static final Predicate<JsonNode> GIVEN = says("false|never|none").negate();

    private static final List<LimitWords> ALL = List.of(
            turns("disabled", OUT_OF_USE, ADMIN, TRUE),
            turns("disabled", "active|enabled?|activated", ADMIN, FALSE),
            turns("disabled", "locked|locked out|banned|frozen", "/admin/users.*|" + Restriction.KEYS, TRUE),
            turns("disabled", "status|state", ADMIN, says(OUT_OF_USE + "|locked|banned|expired|off")),
            turns("internal", "(internal|private|confidential|hidden|hide)( only| from)?", TEXTS, TRUE),
            turns("internal", "(staff|agents?|team|admins?) only|only (staff|agents?|team|admins?)", TEXTS, TRUE),
            turns("internal", "note|draft|whisper", Restriction.TICKETS, TRUE),
            turns("internal", "public|visible|show|publicly visible", TEXTS, FALSE),
            turns("internal", "kind|type", Restriction.TICKETS, says(NOTE + "|whisper|draft")),
            refuses(
                    "(?!never |no )(.* )?(expir\\w*|ttl|lifetime|max age|not (before|after)|valid (from|until|to|for)|(starts|ends) (at|on))( .*)?",
                    Restriction.ACCESS,
                    GIVEN,
                    "A key takes expires_at."),
            refuses(
                    "(.* )?(allow|allowed|allowlist|whitelist|permitted|only) .*|(.* )?(allow ?list|white ?list(ed)?)",
                    Restriction.ACCESS,
                    GIVEN.and(TRUE.negate()),
                    "Only a key can be tied to addresses, with the list allowed_ips."),
            refuses(
                    "(.* )?(restrict\\w*|limits?|constraints?|conditions?|filters?)( .*)?",
                    Restriction.ACCESS,
                    GIVEN,
                    Restriction.LEAVE_OUT),
            refuses(
                    "(source |hosted |email )?(ips?|ip (addresses|ranges?)|cidrs?|networks?|subnets?|domains?|hd|tenant( id)?)",
                    KEYS_AND_PROVIDERS,
                    GIVEN,
                    Restriction.LEAVE_OUT),
            refuses("roles?|role id|access level", Restriction.KEYS, GIVEN, "A personal key takes scopes."),
            refuses(
                    "%1$s %2$s|%2$s %1$s".formatted(REQUIRED, MFA),
                    "/admin/(users|settings|sign-in-policy).*",
                    TRUE,
                    "The sign-in policy's require_mfa_for decides this for each role."),
            refuses("approved", "/admin/users.*", FALSE, "Disable the account to keep them out."));

    static Optional<LimitWords> in(String field, JsonNode value, String path) {
        String words = wordsOf(Text.shorten(field, LONGEST_NAME));
        return ALL.stream()
                .filter(rule -> rule.at.matcher(path).matches()
                        && rule.words.matcher(words).matches()
                        && rule.limits.test(value))
                .findFirst();
    }

    /** Whether an object of this name holds more of the request's own fields, rather than those of another thing. */
    static boolean isWrapper(String field, String path) {
        String words = wordsOf(field);
        return WRAPPER.matcher(words).matches()
                || path.replaceFirst("/\\{[^}]*}$", "").endsWith("/" + words.replace(' ', '-') + "s");
    }

    static String wordsOf(String field) {
        return field.replaceAll("(?<=[a-z])(?=[A-Z])|[_ .-]+", " ").strip().toLowerCase(Locale.ROOT);
    }

    private static LimitWords turns(String turnsOn, String words, String at, Predicate<JsonNode> limits) {
        String padded = "(%1$s ){0,3}(%2$s)( %1$s){0,3}".formatted(FILLER, words);
        return new LimitWords(Pattern.compile(padded), Pattern.compile(at), limits, turnsOn, "");
    }

    private static LimitWords refuses(String words, String at, Predicate<JsonNode> limits, String advice) {
        return new LimitWords(Pattern.compile(words), Pattern.compile(at), limits, null, advice);
    }

    private static Predicate<JsonNode> says(String words) {
        Pattern pattern = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
        return value -> pattern.matcher(value.asText().strip()).matches();
    }
}
