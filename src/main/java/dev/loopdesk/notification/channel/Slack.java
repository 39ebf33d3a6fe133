package dev.loopdesk.notification.channel;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.http.HttpAnswer;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** An incoming webhook. Plain-text blocks keep what a customer wrote from mentioning or linking anything. */
@Component
record Slack(ProviderHttp http) implements Sender {

    private static final int LONGEST_SECTION = 3000;

    @Override
    public Channel channel() {
        return Channel.SLACK;
    }

    @Override
    public Optional<HttpAnswer> send(Outgoing message, ChannelSetup setup) throws DeliveryFailure {
        Content content = message.content();
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("text", escape(message.subject()))
                .put("mrkdwn", false);
        ArrayNode blocks = body.putArray("blocks");
        blocks.addObject()
                .put("type", "header")
                .putObject("text")
                .put("type", "plain_text")
                .put("text", fit(message.subject(), 150));
        blocks.addObject()
                .put("type", "section")
                .putObject("text")
                .put("type", "plain_text")
                .put("text", fit(content.textWithoutUrl(), LONGEST_SECTION));
        if (content.url() != null) {
            blocks.addObject()
                    .put("type", "section")
                    .putObject("text")
                    .put("type", "mrkdwn")
                    .put("text", "<%s|Open the ticket>".formatted(escape(content.url())));
        }
        return http.json(content.address(), body.toString(), Map.of());
    }

    /** Within the limit even where Slack counts a character as two. */
    private static String fit(String text, int limit) {
        String escaped = escape(text.isEmpty() ? "-" : text);
        return escaped.length() <= limit
                ? escaped
                : Text.storable(escaped.substring(0, limit - 1).replaceFirst("&\\w*$", ""), limit) + "…";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
