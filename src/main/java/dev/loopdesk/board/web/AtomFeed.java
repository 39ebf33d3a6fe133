package dev.loopdesk.board.web;

import dev.loopdesk.board.Boards;
import dev.loopdesk.board.Post;
import dev.loopdesk.platform.Markdown;
import dev.loopdesk.platform.Site;
import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A changelog as RFC 4287 describes it. */
record AtomFeed(Site site, Boards.Board board, List<Post.View> posts) {

    static final String TYPE = "application/atom+xml;charset=UTF-8";

    String toXml() throws XMLStreamException {
        var text = new StringWriter();
        XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        String page = site.url("/changelog/" + board.slug());
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeStartElement("feed");
        xml.writeDefaultNamespace("http://www.w3.org/2005/Atom");
        head(
                xml,
                page,
                board.name() + " changelog",
                posts.isEmpty() ? Instant.EPOCH : posts.get(0).changedAt());
        link(xml, "self", page + "/feed");
        xml.writeStartElement("author");
        element(xml, "name", board.name());
        xml.writeEndElement();
        for (Post.View post : posts) {
            xml.writeStartElement("entry");
            head(xml, site.url(board.pathOf(post)), post.title(), post.changedAt());
            xml.writeStartElement("content");
            xml.writeAttribute("type", "html");
            xml.writeCharacters(legal(Markdown.toHtml(post.body())));
            xml.writeEndElement();
            xml.writeEndElement();
        }
        xml.writeEndDocument();
        xml.close();
        return text.toString();
    }

    private static void head(XMLStreamWriter xml, String url, String title, Instant updated) throws XMLStreamException {
        element(xml, "id", url);
        element(xml, "title", title);
        element(xml, "updated", updated.toString());
        link(xml, "alternate", url);
    }

    private static void link(XMLStreamWriter xml, String relation, String url) throws XMLStreamException {
        xml.writeEmptyElement("link");
        xml.writeAttribute("rel", relation);
        xml.writeAttribute("href", url);
    }

    private static void element(XMLStreamWriter xml, String name, String text) throws XMLStreamException {
        xml.writeStartElement(name);
        xml.writeCharacters(legal(text));
        xml.writeEndElement();
    }

    /** Removes control characters and others that XML cannot represent. */
    private static String legal(String text) {
        return text.replaceAll("[\\x{FFFE}\\x{FFFF}\\p{Cc}&&[^\\n\\t]]", "");
    }
}
