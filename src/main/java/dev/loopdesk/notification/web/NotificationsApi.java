package dev.loopdesk.notification.web;

import dev.loopdesk.notification.Bell;
import dev.loopdesk.notification.Delivery;
import dev.loopdesk.notification.DeliveryLog;
import dev.loopdesk.notification.Device;
import dev.loopdesk.notification.Devices;
import dev.loopdesk.notification.ManualNotifications;
import dev.loopdesk.notification.NotificationPreferences;
import dev.loopdesk.notification.Preferences;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/notifications")
@Tag(name = "Notifications")
class NotificationsApi {

    private final Bell bell;
    private final Preferences preferences;
    private final Devices devices;
    private final ManualNotifications manual;

    NotificationsApi(Bell bell, Preferences preferences, Devices devices, ManualNotifications manual) {
        this.bell = bell;
        this.preferences = preferences;
        this.devices = devices;
        this.manual = manual;
    }

    @GetMapping
    @Operation(summary = "List one's own notifications, newest first")
    Paged<Delivery.View> listNotifications(
            Caller caller,
            @RequestParam(required = false) Delivery.@Nullable Progress status,
            @RequestParam(required = false) @Nullable Channel channel,
            Paging paging) {
        return bell.list(caller, new DeliveryLog.Filter(status, channel, null), paging);
    }

    @GetMapping("/unread")
    @Operation(summary = "Count the unread ones")
    Bell.Unread countUnread(Caller caller) {
        return bell.unread(caller);
    }

    @PutMapping("/{id}/read")
    @Operation(summary = "Mark one as read")
    Delivery.View markRead(Caller caller, @PathVariable String id) {
        return bell.markRead(caller, id);
    }

    @PutMapping("/read")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Mark all as read")
    void markAllRead(Caller caller) {
        bell.markAllRead(caller);
    }

    @GetMapping("/preferences")
    @Operation(summary = "Read one's preferences")
    NotificationPreferences getPreferences(Caller caller) {
        return preferences.show(caller);
    }

    @PutMapping("/preferences")
    @Operation(summary = "Change some of one's preferences")
    NotificationPreferences changePreferences(Caller caller, @RequestBody Preferences.Change change) {
        return preferences.change(caller, change);
    }

    @GetMapping("/devices")
    @Operation(summary = "List one's devices")
    Paged<Device.View> listDevices(Caller caller, Paging paging) {
        return Paged.slice(devices.list(caller), paging);
    }

    @PostMapping("/devices")
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Register a device for push messages")
    Device.View registerDevice(Caller caller, @RequestBody Devices.Input input) {
        return devices.register(caller, input);
    }

    @DeleteMapping("/devices/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Remove a device")
    void removeDevice(Caller caller, @PathVariable String id) {
        devices.remove(caller, id);
    }

    @PostMapping("/send")
    @Operation(summary = "Queue a template for any recipient (admins)")
    Delivery.View sendNotification(Caller caller, @RequestBody ManualNotifications.Sending sending) {
        return manual.send(caller, sending);
    }
}
