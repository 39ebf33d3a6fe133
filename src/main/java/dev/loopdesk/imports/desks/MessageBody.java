package dev.loopdesk.imports.desks;

import dev.loopdesk.imports.SourceTicket;
import dev.loopdesk.inbox.mime.HtmlText;
import dev.loopdesk.platform.PlainText;
import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.Attachment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Collects one message's files under names of their own, and turns its HTML into text in which its pictures are marked. */
final class MessageBody {

    private static final int MOST_PICTURES = 50;

    private final Map<String, SourceTicket.File> files = new LinkedHashMap<>();

    /** Returns the name that it has here. */
    String attach(String given, String url) {
        String wanted = Attachment.nameFrom(Text.storable(given, 1000))
                .replace(']', ')')
                .replace('[', '(');
        String name = wanted;
        for (int copy = 2; files.containsKey(name); copy++) {
            name = wanted.replaceFirst("(\\.\\w+)?$", " (" + copy + ")$1");
        }
        files.put(name, SourceTicket.File.at(name, url));
        return name;
    }

    /** A customer can write any link into a mail, so only the pictures that {@code link} finds with the desk are fetched. */
    String textOf(String html, Function<String, Optional<String>> link) {
        if (!html.contains("<img")) {
            return Text.paragraphs(HtmlText.of(html));
        }
        Document page = Jsoup.parse(html);
        page.outputSettings().prettyPrint(false);
        for (Element picture : page.select("img").stream().limit(MOST_PICTURES).toList()) {
            String source = picture.attr("src");
            (source.matches("(?s)data:image/\\w+;base64,.*") ? Optional.of(source) : link.apply(source))
                    .ifPresent(url -> picture.replaceWith(new TextNode(PlainText.pictureMark(nameAt(url)))));
        }
        return Text.paragraphs(HtmlText.of(page.html()));
    }

    List<SourceTicket.File> files() {
        return List.copyOf(files.values());
    }

    private String nameAt(String url) {
        return files.values().stream()
                .filter(file -> file.url().equals(url))
                .map(SourceTicket.File::name)
                .findFirst()
                .orElseGet(() -> attach(
                        url.startsWith("data:")
                                ? "picture." + url.substring("data:image/".length(), url.indexOf(';'))
                                : url.matches(".*[?&]name=[\\w.-]+") ? url.replaceFirst(".*name=", "") : "picture",
                        url));
    }
}
