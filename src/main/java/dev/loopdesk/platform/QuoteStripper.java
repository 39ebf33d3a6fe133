package dev.loopdesk.platform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells what someone wrote in a mail from what their mail program added. */
public final class QuoteStripper {

    private static final String WROTE =
            "(wrote|schrieb|a écrit|escribió|ha scritto|escreveu|schreef|skrev|napisał|написал|写道)";
    private static final Pattern INTRODUCTION = Pattern.compile("(?i).*(" + WROTE + "|\\d{4}.*@|@.*\\d{4}).*[:：]\\s*");

    /** Unlike a sentence that happens to hold a year and an address, it ends in the writer or gives the time of day. */
    private static final Pattern SURE_INTRODUCTION =
            Pattern.compile("(?i).*(" + WROTE + "|@\\S+>)\\s?[:：]|.*\\d:\\d\\d.*" + WROTE + ".*[:：]");

    private static final Pattern ORIGINAL = Pattern.compile(
            "(?i)-{2,}\\s*(original message|ursprüngliche nachricht|message d'origine|mensaje original)\\s*-{2,}");
    private static final Pattern FROM = Pattern.compile("(?i)\\*?(from|von|de|da|van|差出人|发件人)\\s?[:：].+");
    private static final Pattern SENT = Pattern.compile(
            "(?i)\\*?(sent|date|gesendet|datum|envoyé|enviado( el)?|inviato|verzonden|送信日時|发送时间)\\s?[:：].+");
    private static final Pattern ONLY_IN_MAIL = Pattern.compile(
            "(?i)\\*?(sent|gesendet|envoyé|enviado( el)?|inviato|verzonden|送信日時|发送时间|subject|betreff|objet|asunto|oggetto|onderwerp)\\s?[:：].+");
    private static final Pattern NAMED_ADDRESS = Pattern.compile(".*@\\S+[>\\]]\\**");
    private static final Pattern FORWARD =
            Pattern.compile("(?i).*(forwarded message|weitergeleitete nachricht|message transféré).*");
    private static final Pattern FROM_A_PHONE = Pattern.compile(
            "(?i)(sent from my \\w+( \\w+)?|get outlook for \\w+( \\S+)?|von meinem \\w+ gesendet)\\.?");
    private static final Pattern ANY_HEADER =
            Pattern.compile("\\**\\p{L}[\\p{L}\\p{M} -]{0,20}\\s?[:：]\\**(\\s.*|[^/\\s].*)");
    private static final Pattern RULER = Pattern.compile("[-_=]{2,}\\s*\\p{L}[^-_=]{2,40}[-_=]{2,}");
    private static final Pattern QUOTED = Pattern.compile("[\\s\\p{Z}]*>.*");
    private static final Pattern YEAR = Pattern.compile("(?s).*(?<!\\d)20\\d\\d(?!\\d).*");
    private static final int LONGEST_SIGNATURE = 15;
    private static final int LONGEST_MARK = 300;

    private QuoteStripper() {}

    /**
     * Cuts the quote and the signature off the end, and keeps whatever is answered between quotes. A new ticket keeps its
     * quotes, since nobody here has read them yet.
     */
    public static String fold(String text, boolean isAnswer) {
        List<String> lines = text.lines().toList();
        int end = withoutSignature(lines, isAnswer ? beforeCopiedMail(lines) : lines.size());
        if (isAnswer) {
            end = withoutSignature(lines, beforeTrailingQuote(lines, end));
        }
        String kept = String.join("\n", lines.subList(0, end)).strip();
        return kept.isEmpty() ? text : kept;
    }

    /**
     * For words that go to someone who must not read what they answer: without any quote, wherever it stands, and without
     * all that follows the start of a copied mail. It may leave nothing.
     */
    public static String ownWords(String text) {
        return withoutSignature(withoutQuotes(text));
    }

    /** The first half of {@link #ownWords}. */
    public static String withoutQuotes(String text) {
        List<String> lines = text.lines().toList();
        List<String> kept = new ArrayList<>();
        boolean inCode = false;
        for (int at = 0; at < lines.size() && (inCode || !startsCopiedMail(lines, at)); at++) {
            String line = lines.get(at);
            inCode ^= line.strip().matches("```[^`]*|~~~.*");
            if (inCode || !QUOTED.matcher(line).matches()) {
                kept.add(line);
            } else if (at == 0 || !QUOTED.matcher(lines.get(at - 1)).matches()) {
                kept.subList(beforeIntroduction(kept, skipBack(kept, kept.size(), String::isBlank)), kept.size())
                        .clear();
                kept.add("");
            }
        }
        return String.join("\n", kept);
    }

    /** The second half of {@link #ownWords}. */
    public static String withoutSignature(String text) {
        List<String> lines = text.lines().toList();
        int end = withoutSignature(lines, skipBack(lines, lines.size(), line -> line.matches("[\\s_-]*")));
        return String.join("\n", lines.subList(0, end))
                .replaceAll("\n{3,}", "\n\n")
                .strip();
    }

    /** The text before a line that is known to begin a copied mail, without whatever looks like that mail's heading. */
    public static String before(List<String> lines, int copiedMail) {
        int end = skipBack(lines, copiedMail, String::isBlank);
        int start = skipBack(lines, end, line -> is(ANY_HEADER, line) || is(RULER, line) || isDateAndAddress(line));
        boolean isHeading = lines.subList(start, end).stream().anyMatch(line -> line.contains("@") || is(RULER, line));
        return String.join("\n", lines.subList(0, isHeading ? start : end));
    }

    private static boolean isDateAndAddress(String line) {
        return line.contains("@") && is(YEAR, line) && line.strip().matches(".*([:：>]|\\d:\\d\\d( ?[AP]M)?)");
    }

    /** Only what people do not write themselves counts: a list of "Name: value" or a heading between dashes is theirs. */
    private static boolean startsCopiedMail(List<String> lines, int at) {
        String line = lines.get(at);
        List<String> next = following(lines, at);
        if (line.isBlank() || next.isEmpty() || QUOTED.matcher(line).matches()) {
            return false;
        }
        return is(ORIGINAL, line)
                || (is(RULER, line) && headsAMail(line, next))
                || areHeaders(line, next)
                || introducesUnmarkedQuote(line, next);
    }

    private static boolean headsAMail(String ruler, List<String> next) {
        return areHeaders(next.get(0), next.subList(1, next.size()))
                || (ruler.strip().startsWith("-----") && is(FROM, next.get(0)))
                || (is(FORWARD, ruler) && is(ANY_HEADER, next.get(0)));
    }

    private static List<String> following(List<String> lines, int at) {
        return lines.subList(at + 1, Math.min(at + 10, lines.size())).stream()
                .filter(Predicate.not(String::isBlank))
                .limit(4)
                .toList();
    }

    /** In a language that we do not know, they begin with a name and its address, and have a date. */
    private static boolean areHeaders(String line, List<String> next) {
        return areKnownHeaders(line, next)
                || (is(ANY_HEADER, line)
                        && is(NAMED_ADDRESS, line)
                        && next.size() >= 3
                        && next.stream().limit(2).allMatch(header -> is(ANY_HEADER, header))
                        && next.stream().limit(3).anyMatch(header -> is(YEAR, header)));
    }

    /** A journey has a From and a Date too. */
    private static boolean areKnownHeaders(String line, List<String> following) {
        List<String> next =
                following.stream().takeWhile(header -> !is(FROM, header)).toList();
        return is(FROM, line)
                && next.stream().limit(3).anyMatch(header -> is(SENT, header))
                && (line.contains("@") || next.stream().anyMatch(header -> is(ONLY_IN_MAIL, header)));
    }

    private static boolean introducesUnmarkedQuote(String line, List<String> next) {
        boolean wrapped = !is(INTRODUCTION, line) && isWrappedIntroduction(line, next.get(0));
        int quote = wrapped ? 1 : 0;
        return is(SURE_INTRODUCTION, wrapped ? line + " " + next.get(0) : line)
                && is(YEAR, line)
                && next.size() > quote
                && !QUOTED.matcher(next.get(quote)).matches();
    }

    private static int beforeIntroduction(List<String> lines, int end) {
        if (end > 1 && isWrappedIntroduction(lines.get(end - 2), lines.get(end - 1))) {
            return end - 2;
        }
        return end > 0 && is(INTRODUCTION, lines.get(end - 1)) ? end - 1 : end;
    }

    private static boolean isWrappedIntroduction(String first, String second) {
        return first.matches("(On|Am|Le|El|Il|Op) .*\\d.*") && is(INTRODUCTION, first + " " + second);
    }

    /** Outlook marks no quote, but puts the earlier mail's headers above it. */
    private static int beforeCopiedMail(List<String> lines) {
        for (int at = 0; at < lines.size() && !is(FORWARD, lines.get(at)); at++) {
            if (is(ORIGINAL, lines.get(at)) || areKnownHeaders(lines.get(at), following(lines, at))) {
                return skipBack(lines, at, line -> line.matches("[\\s_-]*"));
            }
        }
        return lines.size();
    }

    private static int beforeTrailingQuote(List<String> lines, int end) {
        int start = skipBack(lines, end, line -> line.isBlank() || line.startsWith(">"));
        if (start == 0 || start == skipBack(lines, end, String::isBlank) || is(FORWARD, lines.get(start - 1))) {
            return end;
        }
        return beforeIntroduction(lines, start);
    }

    private static int withoutSignature(List<String> lines, int end) {
        int last = skipBack(lines, end, line -> line.isBlank() || is(FROM_A_PHONE, line));
        for (int at = last - 1;
                at >= Math.max(0, last - LONGEST_SIGNATURE) && !lines.get(at).startsWith(">");
                at--) {
            if (lines.get(at).matches("--[ \\u00A0]")) {
                return at;
            }
        }
        return last;
    }

    private static int skipBack(List<String> lines, int end, Predicate<String> skipped) {
        int at = end;
        while (at > 0 && skipped.test(lines.get(at - 1))) {
            at--;
        }
        return at;
    }

    private static boolean is(Pattern mark, String line) {
        return line.length() <= LONGEST_MARK && mark.matcher(line.strip()).matches();
    }
}
