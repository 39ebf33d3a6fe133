package dev.loopdesk.platform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells what someone wrote in a mail from what their mail program added. */
public final class QuoteStripper {

    private static final Pattern INTRODUCTION = Pattern.compile(
            "(?i).*(wrote|schrieb|a écrit|escribió|ha scritto|escreveu|schreef|skrev|napisał|написал|写道|\\d{4}.*@|@.*\\d{4}).*[:：]\\s*");
    private static final Pattern ORIGINAL = Pattern.compile(
            "(?i)-{2,}\\s*(original message|ursprüngliche nachricht|message d'origine|mensaje original)\\s*-{2,}");
    private static final Pattern FROM = Pattern.compile("(?i)\\*?(from|von|de|da|van|差出人|发件人)\\s?[:：].+");
    private static final Pattern SENT = Pattern.compile(
            "(?i)\\*?(sent|date|gesendet|datum|envoyé|enviado( el)?|inviato|verzonden|送信日時|发送时间)\\s?[:：].+");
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
        int end = withoutSignature(kept, skipBack(kept, kept.size(), line -> line.matches("[\\s_-]*")));
        return String.join("\n", kept.subList(0, end))
                .replaceAll("\n{3,}", "\n\n")
                .strip();
    }

    /** Headers in any language, a ruler above them, or an introduction to a quote that has no marks. */
    private static boolean startsCopiedMail(List<String> lines, int at) {
        String line = lines.get(at);
        List<String> next = lines.subList(at + 1, Math.min(at + 8, lines.size())).stream()
                .filter(Predicate.not(String::isBlank))
                .limit(3)
                .toList();
        if (line.isBlank() || next.isEmpty() || QUOTED.matcher(line).matches()) {
            return false;
        }
        boolean headers = is(ANY_HEADER, line)
                && next.size() == 3
                && is(ANY_HEADER, next.get(0))
                && is(ANY_HEADER, next.get(1))
                && line.contains("@")
                && next.stream().anyMatch(header -> is(YEAR, header));
        boolean knownHeaders = is(FROM, line) && next.stream().anyMatch(header -> is(SENT, header));
        boolean ruler = is(ORIGINAL, line) || (is(RULER, line) && is(ANY_HEADER, next.get(0)));
        return headers || knownHeaders || ruler || introducesUnmarkedQuote(line, next);
    }

    private static boolean introducesUnmarkedQuote(String line, List<String> next) {
        int length = is(INTRODUCTION, line) ? 1 : isWrappedIntroduction(line, next.get(0)) ? 2 : 0;
        return length > 0
                && is(YEAR, line)
                && next.size() >= length
                && !QUOTED.matcher(next.get(length - 1)).matches();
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
            boolean headers = is(FROM, lines.get(at))
                    && lines.stream().skip(at + 1L).limit(3).anyMatch(line -> is(SENT, line));
            if (headers || is(ORIGINAL, lines.get(at))) {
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
