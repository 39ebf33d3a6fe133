package dev.loopdesk.notification.channel;

import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.database.ConfigurationEntity;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An organization's settings for one channel. */
@Entity
public class ChannelSetup extends ConfigurationEntity {

    @Schema(name = "ChannelSetup")
    public record View(
            Channel channel,
            int perMinute,
            String baseUrl,
            String account,
            String sender,
            boolean hasSecret,
            boolean plusAddressing) {}

    @Enumerated(EnumType.STRING)
    private Channel channel;

    private int perMinute;
    private String baseUrl;
    private String account = "";
    private String sender = "";
    private @Nullable String sealedSecret;
    private boolean plusAddressing = true;

    protected ChannelSetup() {}

    ChannelSetup(Channel channel) {
        this.channel = channel;
        this.perMinute = channel.usualPerMinute;
        this.baseUrl = channel == Channel.SMS
                ? "https://api.twilio.com"
                : channel == Channel.PUSH ? "https://fcm.googleapis.com" : "";
    }

    void change(View wanted, @Nullable String sealed) {
        perMinute = wanted.perMinute();
        baseUrl = wanted.baseUrl();
        account = wanted.account();
        sender = wanted.sender();
        plusAddressing = wanted.plusAddressing();
        sealedSecret = sealed;
    }

    @Nullable
    String sealedSecret() {
        return sealedSecret;
    }

    public Optional<String> secret(SecretBox secrets) {
        return Optional.ofNullable(sealedSecret).map(secrets::open);
    }

    public View view() {
        return new View(channel, perMinute, baseUrl, account, sender, sealedSecret != null, plusAddressing);
    }
}
