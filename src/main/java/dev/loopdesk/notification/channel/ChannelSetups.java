package dev.loopdesk.notification.channel;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.LocalizedInput;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.database.ConfigurationCache;
import dev.loopdesk.platform.http.AddressGuard;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class ChannelSetups {

    /** Fields left out stay as they are, and so does an empty secret. */
    @Schema(name = "ChannelSetupChange")
    public record Change(
            @Schema(description = "0 for no limit") @Nullable
            Integer perMinute,

            @Schema(description = "sms and push: the provider's API") @Nullable
            String baseUrl,

            @Schema(description = "sms: Twilio's account SID") @Nullable
            String account,

            @Schema(description = "sms: a number, or a messaging service's SID") @Nullable
            String sender,

            @Schema(
                    description =
                            "sms: the auth token. push: the service account's JSON. slack and teams: the URL of the team's room")
            @Nullable
            String secret,

            @Nullable Boolean removeSecret,

            @Schema(description = "email: whether Reply-To carries a signed +part") @Nullable
            Boolean plusAddressing) {}

    interface Store extends Repository<ChannelSetup, String> {
        ChannelSetup save(ChannelSetup setup);

        @Query("from ChannelSetup")
        List<ChannelSetup> all();
    }

    private static final Pattern PHONE = Pattern.compile("\\+[1-9]\\d{6,14}");

    private final Store store;
    private final AddressGuard guard;
    private final SecretBox secrets;
    private final ConfigurationCache cache;

    ChannelSetups(Store store, AddressGuard guard, SecretBox secrets, ConfigurationCache cache) {
        this.store = store;
        this.guard = guard;
        this.secrets = secrets;
        this.cache = cache;
    }

    /** The cached setup, which is shared between threads and must not be changed. */
    public ChannelSetup of(Channel channel) {
        return among(cache.rows(ChannelSetup.class, ""), channel);
    }

    private static ChannelSetup among(List<ChannelSetup> stored, Channel channel) {
        return stored.stream()
                .filter(setup -> setup.view().channel() == channel)
                .findFirst()
                .orElseGet(() -> new ChannelSetup(channel));
    }

    /** The chat rooms that hear of new tickets, with their URLs. */
    public Map<Channel, String> rooms() {
        return cache.rows(ChannelSetup.class, "").stream()
                .filter(setup ->
                        setup.view().channel().postsToUrl() && setup.view().hasSecret())
                .collect(Collectors.toMap(setup -> setup.view().channel(), setup -> setup.secret(secrets)
                        .orElseThrow()));
    }

    public List<ChannelSetup.View> list(Caller caller) {
        caller.require(Role.ADMIN);
        return Channel.OUTWARD.stream().map(channel -> of(channel).view()).toList();
    }

    @Audited("channel.changed")
    @Transactional
    public ChannelSetup.View change(Caller caller, Channel channel, Change change) {
        caller.require(Role.ADMIN);
        if (channel == Channel.IN_APP) {
            throw Refused.notFound("channel");
        }
        ChannelSetup setup = among(store.all(), channel);
        ChannelSetup.View before = setup.view();
        var check = new FieldCheck();
        int perMinute = requireNonNullElse(change.perMinute(), before.perMinute());
        check.that(
                perMinute >= 0 && perMinute <= 1_000_000, "per_minute", "Choose from 0, for no limit, to 1,000,000.");
        String baseUrl = before.baseUrl().isEmpty()
                ? ""
                : requireNonNullElse(check.optionalLine("base_url", change.baseUrl(), 500), before.baseUrl())
                        .replaceFirst("/+$", "");
        String secret = check.optionalParagraphs("secret", change.secret(), 10_000);
        String kept = Boolean.TRUE.equals(change.removeSecret()) ? null : setup.sealedSecret();
        if (!baseUrl.equals(before.baseUrl())) {
            guard.objectionTo(baseUrl).ifPresent(objection -> check.refuse("base_url", objection));
            check.that(secret != null || kept == null, "secret", "Enter it again for the new address.");
        }
        var wanted = new ChannelSetup.View(
                channel,
                perMinute,
                baseUrl,
                text(check, "account", change.account(), before.account()),
                text(check, "sender", change.sender(), before.sender()),
                false,
                requireNonNullElse(change.plusAddressing(), before.plusAddressing()));
        if (secret != null || (kept != null && channel == Channel.SMS)) {
            checkProvider(check, wanted, requireNonNullElse(secret, ""));
        }
        check.done();
        setup.change(wanted, secret == null ? kept : secrets.seal(secret));
        return (setup.isNew() ? store.save(setup) : setup).view();
    }

    /** An address on this channel as it is stored, from one as people type it. */
    public String address(FieldCheck check, String field, Channel channel, @Nullable String typed) {
        String address = channel == Channel.EMAIL ? check.emailAddress(field, typed) : check.line(field, typed, 2000);
        if (channel == Channel.SMS) {
            address = LocalizedInput.plain(address)
                    .replace("(0)", "")
                    .replaceAll("[\\s().\\p{Pd}/]", "")
                    .replaceFirst("^00", "+");
            check.that(
                    PHONE.matcher(address).matches(),
                    field,
                    "Enter a number with its country code, such as +44 7700 900123.");
        } else if (channel.postsToUrl()) {
            guard.objectionToEndpoint(address).ifPresent(objection -> check.that(false, field, objection));
        }
        return address;
    }

    private void checkProvider(FieldCheck check, ChannelSetup.View wanted, String secret) {
        switch (wanted.channel()) {
            case SMS -> {
                check.that(
                        wanted.account().matches("AC\\w{1,40}"),
                        "account",
                        "Enter the account's SID, which starts with AC.");
                check.that(!wanted.sender().isEmpty(), "sender", "This is required.");
            }
            case PUSH ->
                check.gather(() -> guard.objectionTo(ServiceAccount.read(secret).tokenUri())
                        .ifPresent(objection -> check.refuse("secret", objection)));
            case SLACK, TEAMS -> address(check, "secret", wanted.channel(), secret);
            default -> check.refuse("secret", "This channel has none.");
        }
    }

    private static String text(FieldCheck check, String field, @Nullable String typed, String before) {
        return requireNonNullElse(check.optionalLine(field, requireNonNullElse(typed, before), 100), "");
    }
}
