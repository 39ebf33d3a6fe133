package dev.loopdesk.notification.channel;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.http.HttpAnswer;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** A Workflows webhook with an Adaptive Card. A TextRun, unlike a TextBlock, reads no Markdown. */
@Component
record MicrosoftTeams(ProviderHttp http) implements Sender {

    /** At four bytes a character, this stays below the 28 kB limit of a Teams message. */
    private static final int LONGEST_TEXT = 4000;

    @Override
    public Channel channel() {
        return Channel.TEAMS;
    }

    @Override
    public Optional<HttpAnswer> send(Outgoing message, ChannelSetup setup) throws DeliveryFailure {
        Content content = message.content();
        ObjectNode body = JsonNodeFactory.instance.objectNode().put("type", "message");
        ObjectNode card = body.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putNull("contentUrl")
                .putObject("content")
                .put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
                .put("type", "AdaptiveCard")
                .put("version", "1.4");
        addText(card, message.subject()).put("weight", "Bolder");
        addText(card, Text.shorten(content.textWithoutUrl(), LONGEST_TEXT));
        if (content.url() != null) {
            card.putArray("actions")
                    .addObject()
                    .put("type", "Action.OpenUrl")
                    .put("title", "Open the ticket")
                    .put("url", content.url());
        }
        return http.json(content.address(), body.toString(), Map.of());
    }

    private static ObjectNode addText(ObjectNode card, String text) {
        return card.withArrayProperty("body")
                .addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", text);
    }
}
