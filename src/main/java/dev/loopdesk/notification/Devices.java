package dev.loopdesk.notification;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.notification.channel.Firebase;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Tokens;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
public class Devices {

    @Schema(name = "DeviceInput", requiredProperties = "token")
    public record Input(
            @Schema(description = "Firebase's registration token") @Nullable
            String token,

            @Nullable String name) {}

    interface Store extends Repository<Device, String> {
        Device save(Device device);

        @Query("from Device where accountId = ?1 order by id")
        List<Device> of(String accountId);

        List<Device> findByAccountIdInOrderById(List<String> accountIds);

        int deleteByIdAndAccountId(String id, String accountId);

        @Modifying
        @Query("delete from Device where tokenHash = ?1")
        void deleteWithHash(String tokenHash);
    }

    private static final int MOST = 20;

    private final Store store;
    private final SecretBox secrets;
    private final Clock clock;

    Devices(Store store, SecretBox secrets, Clock clock) {
        this.store = store;
        this.secrets = secrets;
        this.clock = clock;
    }

    public List<Device.View> list(Caller caller) {
        return store.of(Preferences.own(caller)).stream().map(Device::view).toList();
    }

    /** A device belongs to whoever registered it last. */
    public Device.View register(Caller caller, Input input) {
        var check = new FieldCheck();
        String token = check.line("token", input.token(), 2000);
        String name = requireNonNullElse(check.optionalLine("name", input.name(), 60), "Device");
        store.deleteWithHash(Tokens.hash(token));
        check.that(list(caller).size() < MOST, "token", "You have %d devices. Remove one first.".formatted(MOST));
        check.done();
        return store.save(new Device(caller.id(), name, token, secrets, clock.instant()))
                .view();
    }

    public void remove(Caller caller, String id) {
        if (store.deleteByIdAndAccountId(id, Preferences.own(caller)) == 0) {
            throw Refused.notFound("device");
        }
    }

    List<String> tokensOf(String accountId) {
        return store.of(accountId).stream().map(device -> device.token(secrets)).toList();
    }

    Map<String, List<String>> tokensOfAll(List<String> accountIds) {
        return store.findByAccountIdInOrderById(accountIds).stream()
                .collect(Collectors.groupingBy(
                        Device::accountId, Collectors.mapping(device -> device.token(secrets), Collectors.toList())));
    }

    @EventListener
    void on(Firebase.Unregistered device) {
        store.deleteWithHash(Tokens.hash(device.deviceToken()));
    }
}
