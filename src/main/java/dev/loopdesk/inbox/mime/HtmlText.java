package dev.loopdesk.inbox.mime;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;
import org.springframework.modulith.NamedInterface;

/** Turns an HTML mail into text. Quotes get their marks, and a link shows where it really leads. Nothing is fetched. */
@NamedInterface("text")
public final class HtmlText implements NodeVisitor {

    private static final int LONGEST = 2_000_000;
    private static final int MOST_MARKS = 5;
    private static final int MOST_COLOURED = 100;
    private static final Pattern EMBEDDED = Pattern.compile("data:([\\w/+.-]{1,50});base64,([\\w+/=\\s]++)");
    private static final Pattern BLOCK =
            Pattern.compile("p|blockquote|pre|h\\d|[uo]l|dl|table|hr|div|li|tr|d[td]|section|article|address");
    private static final Pattern TIGHT = Pattern.compile("div|li|tr|d[td]");

    /** Not the blues and greys that mail programs and signatures use by themselves. */
    private static final Pattern MARKER_COLOUR = Pattern.compile(
            "(?i)(?<![\\w-])color:\\s*(red|green|orange|purple|#[c-f].[0-4].[0-4].|#00[89ab].[0-5]0|rgb\\(\\s*2\\d\\d,\\s*\\d\\d?,)");

    private final StringBuilder text = new StringBuilder();
    private final MailFiles pictures;
    private final Deque<Integer> itemNumbers = new ArrayDeque<>();
    private int quoteDepth;
    private int preDepth;
    private int breaksDue;
    private boolean afterBullet;

    private HtmlText(MailFiles pictures) {
        this.pictures = pictures;
    }

    public static String of(String html) {
        return of(html, new MailFiles(), new HashSet<>());
    }

    /** Adds to {@code coloured} the texts that stand out in a marker's colour. */
    static String of(String html, MailFiles pictures, Set<String> coloured) {
        // Pictures inside the markup are most of its length, so they are taken out before it is parsed.
        String lean = EMBEDDED.matcher(html).replaceAll(data -> pictures.embedded(data.group(1), data.group(2)));
        Element body =
                Jsoup.parse(lean.substring(0, Math.min(lean.length(), LONGEST))).body();
        body.select("script, style, title, template, [hidden], [style~=display:\\s*none]")
                .remove();
        body.select("[style], [color]").stream()
                .filter(element -> !element.nameIs("a") && !element.ownText().isBlank())
                .filter(element -> MARKER_COLOUR
                        .matcher(element.attr("style") + ";color:" + element.attr("color"))
                        .find())
                .limit(MOST_COLOURED)
                .forEach(element -> coloured.add(element.ownText()));
        HtmlTables.replaceIn(body, cell -> textOf(cell, pictures));
        return textOf(body, pictures);
    }

    private static String textOf(Element root, MailFiles pictures) {
        var reader = new HtmlText(pictures);
        root.traverse(reader);
        return reader.text.toString().replace('\u00A0', ' ');
    }

    @Override
    public void head(Node node, int depth) {
        if (node instanceof TextNode words) {
            write(preDepth > 0 ? words.getWholeText() : words.text());
        } else if (node instanceof Element element) {
            pass(element, 1);
            switch (element.normalName()) {
                case "br" -> breaksDue++;
                case "ol" ->
                    itemNumbers.push(
                            element.attr("start").matches("\\d{1,6}") ? Integer.parseInt(element.attr("start")) : 1);
                case "ul" -> itemNumbers.push(-1);
                case "li" -> writeBullet();
                case "td", "th" -> write(" ");
                case "sup" -> write(element.text().matches("[-+\\d]+") ? "^" : "");
                case "img" -> write(pictures.markFor(element));
                default -> {}
            }
        }
    }

    @Override
    public void tail(Node node, int depth) {
        if (node instanceof Element element) {
            String target = element.attr("href");
            boolean saysSo = element.childNodeSize() == 1
                    && element.childNode(0) instanceof TextNode label
                    && target.replaceFirst("/$", "")
                            .endsWith(label.text().strip().replaceFirst("/$", ""));
            if (target.matches("(?i)https?://\\S+") && !saysSo) {
                write(" (" + target + ")");
            }
            if (element.nameIs("ol") || element.nameIs("ul")) {
                itemNumbers.pop();
            }
            pass(element, -1);
        }
    }

    private void writeBullet() {
        int number = requireNonNullElse(itemNumbers.peek(), -1);
        if (number >= 0) {
            itemNumbers.push(itemNumbers.pop() + 1);
        }
        afterBullet = false;
        startLine();
        text.append("  ".repeat(Math.min(Math.max(itemNumbers.size() - 1, 0), MOST_MARKS)))
                .append(number < 0 ? "- " : number + ". ");
        afterBullet = true;
    }

    private void pass(Element element, int inward) {
        String name = element.normalName();
        String style = element.attr("style");
        // Gmail indents with a blockquote that has no border.
        quoteDepth += name.equals("blockquote")
                        && !(style.matches("(?is).*border:\\s*none.*") && !style.contains("border-left"))
                ? inward
                : 0;
        preDepth += name.equals("pre") || style.matches("(?is).*white-space:\\s*pre.*") ? inward : 0;
        if (name.matches("s|del|strike") || style.contains("line-through")) {
            write("~~");
        }
        if (BLOCK.matcher(name).matches()) {
            boolean tight =
                    TIGHT.matcher(name).matches() || element.className().startsWith("Mso") || !itemNumbers.isEmpty();
            breaksDue = Math.max(breaksDue, tight ? 1 : 2);
        }
    }

    private void write(String words) {
        boolean atLineStart = breaksDue > 0 || text.isEmpty() || afterBullet;
        if (atLineStart && words.replace('\u00A0', ' ').isBlank()) {
            // Outlook's empty line is a paragraph of one non-breaking space.
            breaksDue += words.contains("\u00A0") && breaksDue > 0 ? 1 : 0;
            return;
        }
        if (atLineStart && !afterBullet) {
            startLine();
        }
        text.append((atLineStart && preDepth == 0 ? words.stripLeading() : words).replace("\n", "\n" + marks()));
        breaksDue = 0;
        afterBullet = false;
    }

    private void startLine() {
        text.append("\n".repeat(text.isEmpty() ? 0 : Math.min(breaksDue, 2))).append(marks());
        breaksDue = 0;
    }

    private String marks() {
        return "> ".repeat(Math.min(quoteDepth, MOST_MARKS));
    }
}
