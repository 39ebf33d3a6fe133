@import dev.loopdesk.notification.Delivery
@param Delivery.View delivery
<span class="badge ${delivery.status() == Delivery.Progress.PENDING ? "warn" : delivery.status() == Delivery.Progress.FAILED ? "bad" : delivery.status() == Delivery.Progress.WITHDRAWN ? "" : "good"}">${delivery.status().label()}</span>
