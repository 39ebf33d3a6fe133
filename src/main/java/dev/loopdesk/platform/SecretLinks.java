package dev.loopdesk.platform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Takes out of people's text the links and addresses that act in someone's name: a guest's private link, signed file
 * links, links that sign in, confirm or unsubscribe, and signed mail ids. They are known by their shape, since the desk's
 * host may have changed and mail gateways put their own in its place.
 */
public final class SecretLinks {

    public static final String MARK = "[private link removed]";

    private record Span(int start, int end, String replacement) {}

    /** As {@link Tokens#random} makes them. */
    private static final String TOKEN = "[\\w-]{42}[AEIMQUYcgkosw048]";

    private static final Pattern WITH_TOKEN = Pattern.compile("/(?:t|setup|login/link)/(" + TOKEN + ")");
    private static final Pattern SIGNED = Pattern.compile("/unsubscribe/[\\w-]{1,600}+\\.\\p{XDigit}{64}"
            + "|/files/\\w{26}\\?expires=?\\d{1,19}&signature=?\\p{XDigit}{64}"
            + "|/posts/\\w{26}/confirm/djE6[\\w-]{40}");
    private static final Pattern MAIL_ID = Pattern.compile(
            "(?i)(?:\\+[0-9a-z]{26}|(?<=<)(?:[0-9a-z]{26}|[0-9a-z]{1,12}-\\d{1,18}))\\.\\p{XDigit}{16}(?=@)");

    /** Line breaks with their quote marks, Markdown's escapes, and what cannot be seen. */
    private static final Pattern WRAPPING =
            Pattern.compile("=\\r?\\n[>| \\t]*+|!?\\r?\\n[>|\\s]*+|[\\s\\p{Z}\\p{Cf}\\\\]++|(?<=&)amp;|(?<==)3D");

    /**
     * A link that Outlook repeats behind its first line, and quote marks with initials. Either could be part of a secret, so
     * the text is searched with and without them.
     */
    private static final Pattern INSERTION =
            Pattern.compile("[<(]https?://[^\\s<>()]++[>)]|(?<=\\n)(?:[>| \\t]*+\\p{Alnum}{1,12}+>){1,5}+");

    private static final Pattern ENTITY = Pattern.compile("(?i)&(?:#x0{0,4}([2-7]\\p{XDigit})|#0{0,4}(\\d{2,3})|sol);");
    private static final Pattern BACKSLASHES = Pattern.compile("\\\\++");
    private static final Pattern PERCENT = Pattern.compile("%(?:25){0,4}(\\p{XDigit}{2})");
    private static final Pattern PROOFPOINT = Pattern.compile("_|-(\\p{XDigit}{2})");

    /** Of a URL, or of JSON. */
    private static final Pattern BASE64 = Pattern.compile("(?:aHR0c|eyJ)[\\w+/-]{60,4000}+");

    private static final String IN_A_URL = "-._~:/?#@!$&*+,;=%\\";

    private SecretLinks() {}

    public static boolean areIn(String text) {
        return !spansIn(text).isEmpty();
    }

    public static boolean unsubscribeLinkIsIn(String text) {
        return SIGNED.matcher(unwrapped(new DecodedText(text)).text()).results().anyMatch(link -> link.group()
                .startsWith("/unsubscribe/"));
    }

    /** A program that names a file after a link may put another character for each slash. The extension stays. */
    public static String removeFromFileName(String name) {
        String stem = name.replaceFirst("\\.\\p{Alnum}{1,8}$", "");
        return areIn(stem) || areIn(stem.replaceFirst("[_ :-]t[_ :-](?=" + TOKEN + "$)", "/t/"))
                ? MARK + name.substring(stem.length())
                : name;
    }

    public static String removeFrom(String text) {
        var kept = new StringBuilder();
        int done = 0;
        for (Span span : spansIn(text)) {
            if (span.start() >= done) {
                kept.append(text, done, span.start()).append(span.replacement());
            }
            done = Math.max(done, span.end());
        }
        return kept.append(text, done, text.length()).toString();
    }

    private static List<Span> spansIn(String text) {
        if (text.length() < 20) {
            return List.of();
        }
        var original = new DecodedText(text);
        DecodedText plain = unwrapped(original);
        List<Span> secrets = new ArrayList<>(secretsIn(text, plain));
        if (INSERTION.matcher(text).find()) {
            secrets.addAll(secretsIn(text, unwrapped(original.decode(INSERTION, insertion -> ""))));
        }
        if (plain.text().contains("urldefense")) {
            secrets.addAll(secretsIn(
                    text, plain.decode(PROOFPOINT, escape -> escape.group(1) == null ? "/" : character(escape))));
        }
        BASE64.matcher(plain.text()).results().forEach(run -> endOfSecretIn(run.group())
                .ifPresent(end ->
                        secrets.add(new Span(plain.originalStart(run), plain.originalEnd(run.start() + end), MARK))));
        secrets.sort(Comparator.comparingInt(Span::start));
        List<Span> spans = new ArrayList<>();
        int done = 0;
        for (Span secret : secrets) {
            if (secret.end() > done) {
                spans.add(wholeUrl(text, secret, done));
                done = spans.get(spans.size() - 1).end();
            }
        }
        MAIL_ID.matcher(plain.text())
                .results()
                .forEach(id -> spans.add(new Span(
                        plain.originalStart(id),
                        plain.originalEnd(id),
                        id.group().startsWith("+") ? "" : "…")));
        spans.sort(Comparator.comparingInt(Span::start));
        return spans;
    }

    private static DecodedText unwrapped(DecodedText text) {
        return text.decode(WRAPPING, gap -> "")
                .decode(ENTITY, SecretLinks::entity)
                .decode(PERCENT, SecretLinks::character);
    }

    private static List<Span> secretsIn(String text, DecodedText plain) {
        return Stream.concat(
                        SIGNED.matcher(plain.text()).results(),
                        WITH_TOKEN.matcher(plain.text()).results().filter(found -> isToken(text, plain, found)))
                .map(found -> new Span(plain.originalStart(found), plain.originalEnd(found), MARK))
                .toList();
    }

    /** A forum's /t/some-long-topic has no capitals, and the words that follow a short one have few. */
    private static boolean isToken(String text, DecodedText plain, MatchResult found) {
        int end = plain.originalEnd(found);
        boolean inOnePiece =
                text.substring(plain.originalStart(found), end).chars().noneMatch(Character::isWhitespace);
        return (end == text.length() || !isAlphanumeric(text.charAt(end)))
                && found.group(1).chars().filter(Character::isUpperCase).count() >= (inOnePiece ? 2 : 6);
    }

    /** How many characters of this Base64 it takes to reach the end of the last secret in it. */
    private static Optional<Integer> endOfSecretIn(String run) {
        String bytes = run.substring(0, run.length() - (run.length() % 4 == 1 ? 1 : 0));
        DecodedText decoded = new DecodedText(new String(
                        Base64.getUrlDecoder().decode(bytes.replace('+', '-').replace('/', '_')), ISO_8859_1))
                .decode(BACKSLASHES, escape -> "");
        return Stream.of(WITH_TOKEN, SIGNED)
                .flatMap(shape -> shape.matcher(decoded.text()).results())
                .map(found -> (decoded.originalEnd(found) * 4 + 2) / 3)
                .max(Comparator.naturalOrder());
    }

    /** With any gateway's URL around it, but without the sentence's full stop. */
    private static Span wholeUrl(String text, Span secret, int earliest) {
        int start = secret.start();
        while (start > earliest && isInUrl(text.charAt(start - 1))) {
            start--;
        }
        int scheme = text.substring(start, secret.start()).indexOf("http");
        int end = secret.end();
        while (end < text.length() && isInUrl(text.charAt(end))) {
            end++;
        }
        while (end > secret.end() && ".,:;!?*".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return new Span(start + Math.max(scheme, 0), end, MARK);
    }

    private static boolean isInUrl(char c) {
        return isAlphanumeric(c) || IN_A_URL.indexOf(c) >= 0 || Character.getType(c) == Character.FORMAT;
    }

    private static boolean isAlphanumeric(char c) {
        return c < 128 && Character.isLetterOrDigit(c);
    }

    private static String entity(MatchResult escape) {
        if (escape.group(1) != null) {
            return character(escape);
        }
        return escape.group(2) == null ? "/" : Character.toString(Integer.parseInt(escape.group(2)));
    }

    private static String character(MatchResult escape) {
        return String.valueOf((char) Integer.parseInt(escape.group(1), 16));
    }
}
